// Lints one program with typescript-eslint's rules and then with ours, so that ours pay only for what they add.
import { createRequire } from 'node:module';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';

/** In milliseconds. */
export interface LintCost {
  /** From the start of the process, as a user waits for it. */
  readonly baseline: number;
  /** Of the plugin. */
  loading: number;
  readonly byRule: Record<string, number>;
}

const cwd = process.argv[2];
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
  path.join(cwd, 'tsconfig.json'),
  undefined,
  {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
    },
  },
)!;
const program = ts.createProgram(fileNames, options, ts.createCompilerHost(options, true));

async function lint(configs: readonly Linter.Config[], stats: boolean): Promise<ESLint.LintResult[]> {
  const typed = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program] } },
  };
  const eslint = new ESLint({ cwd, stats, overrideConfigFile: true, overrideConfig: [...configs, typed] });
  return eslint.lintFiles(fileNames.filter((name) => name.startsWith(path.join(cwd, 'src'))));
}

await lint(tseslint.configs.recommendedTypeChecked, false);
const cost: LintCost = { baseline: performance.now(), loading: 0, byRule: {} };

const plugin = createRequire(import.meta.url)('../../dist/eslint-plugin/index.cjs') as {
  configs: { migrated: Linter.Config };
};
cost.loading = performance.now() - cost.baseline;
for (const { stats } of await lint([plugin.configs.migrated], true)) {
  for (const [rule, { total }] of Object.entries(stats?.times.passes[0].rules ?? {}))
    cost.byRule[rule] = (cost.byRule[rule] ?? 0) + total;
}
console.log(JSON.stringify(cost));
