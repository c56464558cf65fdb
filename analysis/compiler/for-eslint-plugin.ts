// The build puts this module in the place of 'typescript' in the ESLint plugin, and loads it first.
// The package's peers accept any version, so that none can block an install. Their versions are checked here.
import {
  type Compiler,
  loadCompiler,
  resolveBesideLibrary,
  resolveInFolder,
  resolveThrough,
} from './find-compiler.js';
import { installCommand } from './install-command.js';
import { isOlder, OLDEST_ESLINT, OLDEST_FOR_TOOLS, versionOf } from './versions.js';

// Syntax kinds and flags are renumbered between versions, so only the parser's compiler can read its program.
const ROUTES_TO_THE_PARSER = [
  ['typescript-eslint', '@typescript-eslint/parser'],
  ['@typescript-eslint/parser'],
  ['@typescript-eslint/utils'],
];

const folder = process.cwd();
const install = (packages: string): string => `Run: ${installCommand(folder, packages)}`;

function refuse(needed: string, remedy: string): never {
  throw new Error(`immutable-array-kit/eslint-plugin needs ${needed}. ${remedy}`);
}

/** A workspace may hold two versions, and either may be the one that runs. */
function checkEslint(): void {
  const manifest = ['eslint/package.json'];
  const versions = [resolveInFolder(folder, manifest), resolveBesideLibrary(manifest)].flatMap((file) =>
    file ? [versionOf(file)] : [],
  );
  if (versions.length === 0) refuse('ESLint and typescript-eslint', install('eslint typescript-eslint'));
  if (versions.every((version) => isOlder(version, OLDEST_ESLINT))) {
    refuse(
      `ESLint ${OLDEST_ESLINT} or later, and the project has ${versions[0]}`,
      'Upgrade ESLint to use the rules. The arrays and the migration work without them.',
    );
  }
}

function loadParserCompiler(): Compiler {
  const route = ROUTES_TO_THE_PARSER.map((packages) => [
    ...packages,
    '@typescript-eslint/typescript-estree',
  ]).find((packages) => resolveThrough(folder, packages));
  if (!route) refuse('the parser of typescript-eslint', install('typescript-eslint'));
  const manifest = resolveThrough(folder, [...route, 'typescript/package.json']);
  const needed = `TypeScript ${OLDEST_FOR_TOOLS} to 6 under the name "typescript"`;
  if (!manifest) refuse(needed, install('typescript@6'));
  const version = versionOf(manifest);
  const remedy = isOlder(version, OLDEST_FOR_TOOLS)
    ? 'Upgrade TypeScript to use the rules.'
    : `${install('typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7')} (tsc stays at 7)`;
  return loadCompiler(manifest) ?? refuse(`${needed}, and the parser has ${version}`, remedy);
}

checkEslint();

export default loadParserCompiler();
