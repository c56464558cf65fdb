// What the `migrated` preset adds to each keystroke in an editor: npm run bench:editor -- FOLDER [FILES]
import fs from 'node:fs';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import plugin from 'immutable-array-kit/eslint-plugin';
import tseslint from 'typescript-eslint';
import { mainThreadSeconds } from './clock.js';
import { filesOf } from './round.js';

const EDITS_PER_FILE = 3;

const [folder, count = '20'] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder that has a tsconfig.json.');
const cwd = path.resolve(folder);
const parserOptions = {
  projectService: true,
  tsconfigRootDir: cwd,
  disallowAutomaticSingleRunInference: true,
};

function linterWith(...configs: Linter.Config[]): ESLint {
  const overrideConfig = [
    tseslint.configs.base,
    { files: ['**/*.{ts,tsx}'], languageOptions: { parserOptions } },
    ...configs,
  ];
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
}

const baseline = linterWith(...tseslint.configs.recommendedTypeChecked);
const noRules = linterWith();
const ourRules = linterWith(plugin.configs.migrated);

async function millisecondsOf(linter: ESLint, filePath: string, text: string): Promise<number> {
  const start = mainThreadSeconds();
  await linter.lintText(text, { filePath });
  return 1000 * (mainThreadSeconds() - start);
}

/** The baseline goes first, and so pays for the new program, as it does without our rules. */
async function timeLinting(file: string, text: string): Promise<{ baseline: number; added: number }> {
  const time = await millisecondsOf(baseline, file, text);
  const added = (await millisecondsOf(ourRules, file, text)) - (await millisecondsOf(noRules, file, text));
  return { baseline: time, added };
}

/** Evenly spread over the files that have a list, which are those that the rules work on. */
function chooseFiles(): string[] {
  const files = filesOf(cwd).filter(
    (file) => /(?<!\.d)\.tsx?$/.test(file) && /\[\]|Array</.test(fs.readFileSync(file, 'utf8')),
  );
  const stride = Math.ceil(files.length / Number(count));
  return files.filter((_, index) => index % stride === 0);
}

const openings: number[] = [];
const edits: { baseline: number; added: number }[] = [];
for (const file of chooseFiles()) {
  const text = fs.readFileSync(file, 'utf8');
  openings.push((await timeLinting(file, text)).added);
  for (let edit = 1; edit <= EDITS_PER_FILE; edit++)
    edits.push(await timeLinting(file, `${text}\nvoid ${edit};\n`));
}

function summaryOf(times: readonly number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(0)} ms`;
  return `median ${at(0.5)}, 95th percentile ${at(0.95)}, most ${at(1)}`;
}

console.log(
  `${edits.length} edits in ${openings.length} files of ${path.basename(cwd)}, Node ${process.version}`,
);
console.log(`An edit without the rules: ${summaryOf(edits.map((each) => each.baseline))}`);
console.log(`Added to an edit: ${summaryOf(edits.map((each) => each.added))}`);
console.log(`Added to opening a file: ${summaryOf(openings)}`);
