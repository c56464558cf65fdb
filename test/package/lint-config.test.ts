import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from '../codemods/projects.js';

const eslint = new ESLint({
  cwd: ROOT,
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === 'no-restricted-imports',
});

test.each([
  ['core', 'node:fs', 1],
  ['core', '../analysis/index.js', 1],
  ['core', './errors.js', 0],
  ['analysis', '../codemods/index.js', 1],
  ['analysis', 'eslint', 1],
  ['analysis', 'typescript', 0],
  ['eslint-plugin', '../codemods/index.js', 1],
  ['eslint-plugin', '../codemods/engine/forecast.js', 0],
  ['eslint-plugin', '../analysis/index.js', 0],
  ['codemods', '../eslint-plugin/index.js', 1],
  ['codemods', '../core/index.js', 1],
  ['codemods', 'immutable-array-kit', 1],
])('in %s, importing %s costs %i errors', async (folder, source, errors) => {
  const [{ messages }] = await eslint.lintText(`import '${source}';`, { filePath: `${folder}/new.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(errors).fill('no-restricted-imports'));
});
