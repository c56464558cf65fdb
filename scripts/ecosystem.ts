// Takes published packages through the lint rules and the migration: npm run ecosystem [NAME...]
// It fetches them from the registry, so it is not part of CI. Without names, it also writes docs/migration-figures.md.
import { installLibrary, linkPackage, temporaryFolder } from './demo/install.js';
import { faultsOf, tableOf, writeFigures } from './ecosystem/figures.js';
import { PACKAGES } from './ecosystem/packages.js';
import { type Trial, tryPackage } from './ecosystem/trial.js';

const TOOLS = [
  'typescript',
  '@types/node',
  'eslint',
  'typescript-eslint',
  '@typescript-eslint/utils',
  'vitest',
];

const known = PACKAGES.map(({ name }) => name);
const named = process.argv.slice(2);
const unknown = named.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No package is named ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const top = temporaryFolder();
installLibrary(top);
for (const tool of TOOLS) linkPackage(top, tool);

const chosen = PACKAGES.filter(({ name }) => named.length === 0 || named.includes(name));
const trials: Trial[] = [];
for (const subject of chosen) {
  let faults: string[];
  try {
    const trial = tryPackage(subject, top);
    trials.push(trial);
    faults = faultsOf(trial);
  } catch (error) {
    faults = [(error as Error).message];
  }
  console.log([`${faults.length > 0 ? 'FAIL' : 'ok  '}  ${subject.name}`, ...faults].join('\n      '));
  if (faults.length > 0) process.exitCode = 1;
}

console.log(
  `\n${tableOf(trials)}\n\nThe migrated packages are in ${top}; \`git diff\` in each shows the change.`,
);
// A table without the packages that could not be tried would flatter the result.
if (trials.length === PACKAGES.length) await writeFigures(trials);
