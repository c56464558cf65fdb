import fs from 'node:fs';
import path from 'node:path';
import { shellIn } from '../compat/shell.js';
import type { Subject } from './packages.js';

const COMPILER_OPTIONS = {
  strict: true,
  target: 'esnext',
  module: 'preserve',
  useDefineForClassFields: false,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
  types: ['node', 'vitest/globals'],
};

const ESLINT_CONFIG = `import immutableArrays from 'immutable-array-kit/eslint-plugin';
import tseslint from 'typescript-eslint';

export default [
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: { project: true } } },
  immutableArrays.configs.migrated,
];
`;

/** Sets up a package's published sources as a private project in git, with its dependencies and no scripts run. */
export function unpack(subject: Subject, top: string): string {
  const { name, version, folders = ['src'], tests = [], paths = {} } = subject;
  const folder = path.join(top, name.replace(/\W+/g, '-').replace(/^-/, ''));
  fs.mkdirSync(folder);
  const run = shellIn(folder);
  const tarball = /\S+\.tgz/.exec(run(`npm pack ${name}@${version} --silent --ignore-scripts`))![0];
  const kept = ['package.json', ...folders].map((entry) => `package/${entry}`);
  run(`tar xzf ${tarball} --strip-components=1 ${kept.join(' ')}`);
  fs.rmSync(path.join(folder, tarball));

  const published = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as {
    dependencies?: object;
  };
  const dependencies = { ...published.dependencies, ...subject.dependencies };
  const vitestConfig = {
    resolve: { tsconfigPaths: true },
    test: {
      globals: true,
      include: tests,
      exclude: subject.exclude,
      testNamePattern: subject.testNames,
      setupFiles: ['jest.mjs'],
    },
  };
  const files = {
    'package.json': JSON.stringify({ version, private: true, type: 'module', dependencies }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...COMPILER_OPTIONS, strict: subject.strict ?? true, paths },
      include: folders,
    }),
    '.gitignore': 'node_modules\n/*.mjs\n/*.cjs\n/results.json\n',
    'eslint.config.mjs': ESLINT_CONFIG,
    'vitest.config.mjs': `export default ${JSON.stringify(vitestConfig)};`,
    // Tests that were written for Jest mostly run under Vitest with this.
    'jest.mjs': 'globalThis.jest = vi;',
    ...subject.files,
  };
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  run('npm install --ignore-scripts --legacy-peer-deps');
  run('git init --quiet && git add .');
  return folder;
}
