import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { Linter } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { expect } from 'vitest';
import plugin from '../../eslint-plugin/index.js';

// The sources exist only in memory. The folder's package.json makes them an application, with no public API.
const ROOT = join(import.meta.dirname, 'app').replaceAll('\\', '/');
const LIBRARY = [
  'ImmutableArray',
  'ImmutableBooleanArray',
  'ImmutableFloat32Array',
  'ImmutableFloat64Array',
  'ImmutableInt8Array',
  'ImmutableUint8Array',
  'freezeArray',
  'immutableArrayOf',
  'isImmutableArray',
];
// On the first line, so that line numbers are those of the case.
const PRELUDE = `import { ${LIBRARY.join(', ')} } from 'immutable-array-kit'; `;
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
  skipLibCheck: true,
  paths: { 'immutable-array-kit': [join(import.meta.dirname, '../../dist/core/index.d.cts')] },
};

export interface Setup {
  options?: object;
  /** Of the linted file; `ts` by default. */
  extension?: string;
  /** Other files of the project, by name. */
  files?: Record<string, string>;
  compilerOptions?: ts.CompilerOptions;
}

const fromDisk = new Map<string, ts.SourceFile | undefined>();
const require = createRequire(import.meta.url);

function compile(main: string, source: string, { files = {}, compilerOptions }: Setup) {
  const sources = new Map(Object.entries(files).map(([name, text]) => [`${ROOT}/${name}`, text]));
  sources.set(main, source);
  const options = { ...OPTIONS, ...compilerOptions };
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  host.readFile = (name) => sources.get(name) ?? ts.sys.readFile(name);
  host.fileExists = (name) => sources.has(name) || ts.sys.fileExists(name);
  host.directoryExists = (name) =>
    [...sources.keys()].some((file) => file.startsWith(`${name}/`)) || ts.sys.directoryExists(name);
  host.getSourceFile = (name, version) => {
    if (sources.has(name)) return ts.createSourceFile(name, sources.get(name), version, true);
    if (!fromDisk.has(name)) fromDisk.set(name, getSourceFile(name, version));
    return fromDisk.get(name);
  };
  return ts.createProgram([...sources.keys()], options, host);
}

function withPrelude(code: string) {
  return code.includes("'immutable-array-kit'") ? code : PRELUDE + code;
}

/** Lints code with one rule, or with all. The code must compile, and comes with the library imported. */
export function lint(rule: string, code: string, setup: Setup = {}) {
  const source = withPrelude(code);
  const main = `${ROOT}/main.${setup.extension ?? 'ts'}`;
  const program = compile(main, source, setup);
  const file = program.getSourceFile(main);
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  const describeError = ({ start, messageText }) =>
    `${source.split('\n')[file.getLineAndCharacterOfPosition(start).line]}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  expect(errors.map(describeError)).toEqual([]);
  const rules =
    rule === 'all'
      ? plugin.configs.migrated.rules
      : { [`immutable-arrays/${rule}`]: ['error', ...(setup.options ? [setup.options] : [])] };
  const config = {
    files: ['**/*.{ts,tsx,js}'],
    plugins: { 'immutable-arrays': plugin },
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { programs: [program], tsconfigRootDir: ROOT },
    },
    rules,
  };
  const messages = new Linter({ cwd: ROOT }).verify(source, config, main);
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages;
}

/** Each line that ends in `// flag` gets one report, and no other line gets any. */
export function expectReports(rule: string, code: string, setup?: Setup) {
  const lines = code.split('\n').map((line, index) => `${index + 1}: ${line.trim()}`);
  const reported = lint(rule, code, setup).map(({ line }) => lines[line - 1]);
  expect(reported).toEqual(lines.filter((line) => line.endsWith('// flag')));
}

export function messagesOf(rule: string, code: string, setup?: Setup) {
  return lint(rule, code, setup).map(({ message }) => message);
}

/** The `result` that the code exports. */
export function resultOf(code: string) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const { outputText } = ts.transpileModule(withPrelude(code), { compilerOptions });
  const exports: { result?: unknown } = {};
  compileFunction(outputText, ['exports', 'require'])(exports, require);
  expect(exports).toHaveProperty('result');
  return exports.result;
}

function apply(code: string, fixes) {
  const source = withPrelude(code);
  const changed = fixes.reduceRight(
    (text, { range, text: inserted }) => text.slice(0, range[0]) + inserted + text.slice(range[1]),
    source,
  );
  return changed.slice(source.length - code.length);
}

/** `--fix` gives `after`, which compiles, gives the same `result`, and draws no report from any rule. */
export function expectFix(rule: string, before: string, after: string, setup?: Setup) {
  const fixes = lint(rule, before, setup).map(({ fix }) => fix);
  expect(fixes).not.toContain(undefined);
  expect(apply(before, fixes)).toBe(after);
  expect(messagesOf('all', after, setup)).toEqual([]);
  expect(resultOf(after)).toEqual(resultOf(before));
}

/** The one report has no fix, and suggests `after`, which compiles and satisfies the rule. */
export function expectSuggestion(rule: string, before: string, after: string, setup?: Setup) {
  const messages = lint(rule, before, setup);
  expect(messages.map(({ fix }) => fix)).toEqual([undefined]);
  expect(messages[0].suggestions?.map(({ fix }) => apply(before, [fix]))).toEqual([after]);
  expect(messagesOf(rule, after, setup)).toEqual([]);
}

export function expectNoChange(rule: string, code: string, setup?: Setup) {
  expect(lint(rule, code, setup).map(({ fix, suggestions }) => fix ?? suggestions)).toEqual([undefined]);
}
