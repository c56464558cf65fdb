// TypeScript 6 changed the defaults of several options. The compiler that we run on need not be the one that builds
// the project, and a project that is read as strict when it is not would seem never to hold null.
import ts from 'typescript';
import { installedCompilerVersion } from '../../analysis/compiler/project-compiler.js';
import { isOlder } from '../../analysis/compiler/versions.js';
import { dependencySpec, packagesAround } from '../../analysis/index.js';

const NEW_DEFAULTS = '6.0';

/** The version of TypeScript that builds a folder: the installed one, or else the one that a manifest asks for. */
export function projectCompilerVersion(folder: string): string | undefined {
  const asked = packagesAround(folder).map((owner) => dependencySpec(owner, 'typescript') ?? '');
  const [, major, minor = '0'] =
    asked.map((spec) => /^[~^]?(\d+)(?:\.(\d+))?/.exec(spec)).find(Boolean) ?? [];
  return installedCompilerVersion(folder) ?? (major && `${major}.${minor}`);
}

/** Spells out the defaults that the project's own compiler would apply, where ours has others. */
export function withProjectDefaults(options: ts.CompilerOptions, folder: string): ts.CompilerOptions {
  const isOld = isOlder(projectCompilerVersion(folder) ?? ts.version, NEW_DEFAULTS);
  if (isOld === isOlder(ts.version, NEW_DEFAULTS)) return options;
  const defaults = Object.entries(isOld ? defaultsOf5(options) : defaultsOf6(options));
  // A copy would lose the hidden property through which the compiler knows the tsconfig's text.
  for (const [name, value] of defaults) options[name] ??= value;
  return options;
}

function defaultsOf5(options: ts.CompilerOptions): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const target = options.target ?? (followsNode(options) ? ScriptTarget.ES2022 : ScriptTarget.ES5);
  const module = options.module ?? (target > ScriptTarget.ES5 ? ModuleKind.ES2015 : ModuleKind.CommonJS);
  const oldResolution =
    module === ModuleKind.CommonJS ? ModuleResolutionKind.Node10 : ModuleResolutionKind.Classic;
  return {
    strict: false,
    target: options.module === ModuleKind.NodeNext ? ScriptTarget.ESNext : target,
    module,
    moduleResolution: followsNode(options) || module === ModuleKind.Preserve ? undefined : oldResolution,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    libReplacement: true,
  };
}

function defaultsOf6(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    moduleResolution: followsNode(options) ? undefined : ts.ModuleResolutionKind.Bundler,
    esModuleInterop: true,
    types: [],
  };
}

/** Whether `module` is one of node16 to nodenext, which imply several other options. */
export function followsNode({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
