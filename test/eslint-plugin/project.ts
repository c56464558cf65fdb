import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CHECKOUT = join(import.meta.dirname, '../..');

export const configWith = (preset: string) => `import { defineConfig } from 'eslint/config';
import immutableArrays from 'immutable-array-kit/eslint-plugin';
import tseslint from 'typescript-eslint';

export default defineConfig(
  { files: ['src/**/*.ts'], extends: [tseslint.configs.base], languageOptions: { parserOptions: { projectService: true } } },
  immutableArrays.configs.${preset},
);
`;

/** An application on disk that has the built package installed. It is removed when the test ends. */
export function createProject(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'immutable-arrays-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    lib: ['es2023'],
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  const all = {
    'package.json': JSON.stringify({ private: true, type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  mkdirSync(join(root, 'node_modules'));
  const installed = (name: string) => join(CHECKOUT, 'node_modules', name);
  const links = {
    'immutable-array-kit': CHECKOUT,
    eslint: installed('eslint'),
    typescript: installed('typescript'),
    'typescript-eslint': installed('typescript-eslint'),
  };
  for (const [name, target] of Object.entries(links))
    symlinkSync(target, join(root, 'node_modules', name), 'junction');
  return root;
}
