import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import immutableArrays from 'immutable-array-kit/eslint-plugin';
import tseslint from 'typescript-eslint';

const SOURCE_FOLDERS = ['core', 'analysis', 'eslint-plugin', 'codemods', 'scripts', 'bench'];

/** Imports run one way. This is all that each shipped folder may import from outside itself. */
const MAY_IMPORT = {
  core: { folders: [], packages: [] },
  analysis: { folders: [], packages: ['node:.+', 'typescript', 'ignore', 'tinyglobby', 'yaml'] },
  'eslint-plugin': {
    folders: ['analysis'],
    modules: ['codemods/engine/forecast.js'],
    packages: ['node:.+', 'typescript', 'eslint', '@typescript-eslint/utils'],
  },
  codemods: {
    folders: ['analysis'],
    packages: ['node:.+', 'typescript', 'commander', 'diff', 'ignore', 'picocolors', 'prettier'],
  },
};

// The command loads the last four before it has chosen a compiler, which importing index.ts would do.
const OPEN_PARTS_OF_ANALYSIS = [
  'index',
  'syntax/',
  'compiler/',
  'memo',
  'workspace/paths',
  'fields/skip-reasons',
];

const oneWayImports = Object.entries(MAY_IMPORT).map(([folder, { folders, modules = [], packages }]) => {
  const others = [...SOURCE_FOLDERS, 'test', 'fixtures', 'dist'].filter((name) => !folders.includes(name));
  const message = `See MAY_IMPORT in eslint.config.js for what ${folder}/ may import.`;
  const patterns = [
    { regex: `^(\\.\\./)+(?!(${modules.join('|')})$)(${others.join('|')})/`, message },
    {
      regex: `^(\\.\\./)+analysis/(?!${OPEN_PARTS_OF_ANALYSIS.join('|')})`,
      message: 'Import it from analysis/index.ts.',
    },
    { regex: `^(?!\\.|(${packages.join('|')})$)`, message },
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  globalIgnores(['dist', '**/generated', 'fixtures', '.tmp']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: SOURCE_FOLDERS.map((folder) => `${folder}/**/*.ts`),
    extends: [tseslint.configs.recommendedTypeChecked, immutableArrays.configs.performance],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  oneWayImports,
  // This file implements the methods that the rule recommends.
  { files: ['core/operations/converting.ts'], rules: { 'immutable-arrays/no-redundant-conversion': 'off' } },
  // Benchmarks measure plain arrays and wasteful loops on purpose.
  { files: ['bench/**'], rules: { 'immutable-arrays/prefer-primitive-array': 'off' } },
  { files: ['bench/loops/forms.ts'], rules: { 'immutable-arrays/no-allocating-loop': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
