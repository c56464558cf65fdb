import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import plugin from '../../eslint-plugin/index.js';
import type { Workbench } from '../../scripts/fuzz/workbench.js';

/** What the `migrated` preset, or one of its rules, reports in a program as it stands. */
export function complaintsAbout(bench: Workbench, name: string, rule?: string): string[] {
  const cwd = bench.pathOf(name);
  const config = {
    ...plugin.configs.migrated,
    ...(rule && { rules: { [`immutable-arrays/${rule}`]: 'error' } }),
    files: ['**/*.{ts,tsx,mts,cts}'],
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { programs: [bench.program], tsconfigRootDir: cwd },
    },
  };
  return Object.entries(bench.filesOf(name))
    .filter(([file]) => /(?<!\.d)\.[cm]?tsx?$/.test(file))
    .flatMap(([file, text]) =>
      new Linter({ cwd })
        .verify(text, config, cwd + file)
        .map(
          ({ ruleId, line, message }) =>
            `${ruleId} ${file}:${line} ${message}\n${text.split('\n')[line - 1]}`,
        ),
    );
}
