import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../root.js';
import type { Setup } from './setups.js';

const ESLINT_CONFIG = `import { configs } from 'immutable-array-kit/eslint-plugin';
import tseslint from 'typescript-eslint';

const languageOptions = { parser: tseslint.parser, parserOptions: { projectService: true } };
export default [{ files: ['src/**/*.ts'], languageOptions, ...configs.migrated }];
`;

// An .eslintrc finds a plugin only by a package name that starts with `eslint-plugin-`.
const ESLINTRC_FILES = {
  'eslint-plugin-immutable-arrays/package.json': '{ "name": "eslint-plugin-immutable-arrays" }',
  'eslint-plugin-immutable-arrays/index.js': `module.exports = require('immutable-array-kit/eslint-plugin');`,
  '.eslintrc.cjs': `const { configs } = require('immutable-array-kit/eslint-plugin');

module.exports = {
  root: true,
  parser: '@typescript-eslint/parser',
  parserOptions: { project: true },
  plugins: ['immutable-arrays'],
  overrides: [{ files: ['*.ts'], rules: configs.migrated.rules }],
};
`,
};

const JEST_TEST = `const { ImmutableArray } = require('immutable-array-kit');

test('arrays are compared by their contents', () => {
  expect(ImmutableArray.of(2, 1).sorted()).toEqual(ImmutableArray.of(1, 2));
  expect(ImmutableArray.of(2, 1)).not.toEqual(ImmutableArray.of(1, 2));
});
`;

const TOOL_TYPES = `import { migrate } from 'immutable-array-kit/codemods';
import fields from 'immutable-array-kit/codemods/fields';

// @ts-expect-error: not a step
export const wrong = () => [fields.name, migrate({ steps: ['none'] })];
`;

/** Writes fixtures/bookshop into `folder`, as that kind of project. */
export function writeProject(folder: string, { type, compilerOptions, usesEslintrc }: Setup): void {
  for (const part of ['src', 'test']) {
    fs.cpSync(path.join(ROOT, 'fixtures/bookshop', part), path.join(folder, part), { recursive: true });
  }
  const options = { strict: true, target: 'es2022', lib: ['es2023'], types: ['node'], ...compilerOptions };
  const files = {
    'package.json': JSON.stringify({ private: true, type }),
    // Without skipLibCheck, so that each compiler checks the package's declarations too.
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...options, rootDir: '.', outDir: 'dist' },
      include: ['src', 'test'],
    }),
    ...(usesEslintrc ? ESLINTRC_FILES : { 'eslint.config.mjs': ESLINT_CONFIG }),
    'jest/arrays.test.js': JEST_TEST,
    'test/tool-types.ts': TOOL_TYPES,
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}
