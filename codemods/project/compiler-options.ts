import { isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import type { Tsconfig } from './tsconfigs.js';

type Options = ts.CompilerOptions;

const IMPLIED_BY_STRICT = [
  'strictNullChecks',
  'noImplicitAny',
  'noImplicitThis',
  'strictFunctionTypes',
  'strictBindCallApply',
];
const STRICTER_STILL = ['noUncheckedIndexedAccess', 'exactOptionalPropertyTypes'];
const IMPORT_RULES = ['verbatimModuleSyntax', 'isolatedModules', 'noUnusedLocals'];
const PERMISSIONS = ['allowJs', 'checkJs', 'experimentalDecorators', 'allowArbitraryExtensions'];

const PLACES = ['configFilePath', 'tsBuildInfoFile', 'baseUrl', 'paths', 'pathsBasePath'];
const NO_PLACES = Object.fromEntries(PLACES.map((name) => [name, undefined]));

/** The first options, with every check that any of the others turns on. */
export function strictest(all: readonly Options[]): Options {
  if (all.length === 1) return all[0];
  const strictByDefault = Number.parseInt(ts.versionMajorMinor) >= 6;
  const result = { ...all[0] };
  for (const flag of IMPLIED_BY_STRICT) {
    result[flag] = all.some((options) => options[flag] ?? options.strict ?? strictByDefault);
  }
  for (const flag of [...STRICTER_STILL, ...IMPORT_RULES])
    result[flag] = all.some((options) => options[flag]);
  return result;
}

/** Options under which the files of all these tsconfigs can be read as one program. */
export function mergedOptions(configs: readonly Tsconfig[]): Options {
  const all = configs.map(({ parsed }) => parsed.options);
  const { jsx, jsxImportSource } = all.find((options) => options.jsx) ?? {};
  const agreeOnModules = all.every(
    ({ module, moduleResolution }) =>
      module === all[0].module && moduleResolution === all[0].moduleResolution,
  );
  const targets = all.flatMap(({ target }) => target ?? []);
  return {
    ...withoutOutput(strictest(all)),
    ...Object.fromEntries(
      PERMISSIONS.map((flag) => [flag, all.some((options) => options[flag]) || undefined]),
    ),
    ...(!agreeOnModules && {
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    }),
    target: targets.length > 0 ? Math.max(...targets) : undefined,
    lib: [...new Set(all.flatMap((options) => options.lib ?? ts.getDefaultLibFileName(options)))],
    jsx: jsx ?? ts.JsxEmit.Preserve,
    jsxImportSource,
    resolveJsonModule: true,
    esModuleInterop: true,
    types: [],
  };
}

/** A tsconfig's own options, for a program that holds its siblings' sources in place of their builds. */
export function checkingOptions({ parsed: { options } }: Tsconfig): Options {
  return {
    ...withoutOutput(options),
    declaration: options.declaration || options.composite,
    jsx: options.jsx ?? ts.JsxEmit.Preserve,
    noCheck: undefined,
  };
}

/** Whether two tsconfigs differ only in where their files are, and so find the same errors in a file. */
export function checksAlike(one: Tsconfig, other: Tsconfig): boolean {
  const [first, second] = [one, other].map((config) => ({ ...checkingOptions(config), ...NO_PLACES }));
  return isDeepStrictEqual(first, second);
}

function withoutOutput(options: Options): Options {
  const unset = { rootDir: undefined, outDir: undefined, declarationDir: undefined, outFile: undefined };
  return { ...options, ...unset, composite: undefined, incremental: undefined, noEmit: true };
}
