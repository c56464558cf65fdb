// The build puts this module in the place of 'typescript' in the ESLint plugin, and loads it first.
import { createRequire } from 'node:module';
import { loadCompiler, resolveThrough } from './find-compiler.js';

const PEERS = ['eslint', '@typescript-eslint/utils'];
// Syntax kinds and flags are renumbered between versions, so only the parser's compiler can read its program.
const ROUTES_TO_THE_PARSER = [
  ['typescript-eslint', '@typescript-eslint/parser'],
  ['@typescript-eslint/parser'],
  ['@typescript-eslint/utils'],
];

function isMissing(name: string): boolean {
  try {
    createRequire(import.meta.url).resolve(name);
    return false;
  } catch {
    return true;
  }
}

function refuse(needed: string, packages: string): never {
  throw new Error(
    `immutable-array-kit/eslint-plugin needs ${needed}. Run: npm install --save-dev ${packages}`,
  );
}

const missing = PEERS.filter(isMissing);
if (missing.length > 0) refuse(missing.join(' and '), missing.join(' '));

const manifests = ROUTES_TO_THE_PARSER.map((route) =>
  resolveThrough(process.cwd(), [
    ...route,
    '@typescript-eslint/typescript-estree',
    'typescript/package.json',
  ]),
);

export default loadCompiler(manifests.find((manifest) => manifest !== undefined)) ??
  refuse(
    'TypeScript 5.4 to 6 under the name "typescript"',
    'typescript@npm:@typescript/typescript6 (to go on compiling with 7, add @typescript/native@npm:typescript@7)',
  );
