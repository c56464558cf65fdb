// What the rules add to a `recommendedTypeChecked` run over the `src` folder of each project that is named.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LintCost } from './lint-twice.js';

const WHOLE_PROGRAM_RULE = 'immutable-arrays/prefer-immutable-field';
const worker = fileURLToPath(new URL('lint-twice.ts', import.meta.url));
const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error('Name one or more folders that have a tsconfig.json and src/.');

console.log(`Node ${process.version}, ${os.cpus().length} cores of ${os.cpus()[0].model}\n`);
console.log(
  '| project | baseline | six rules | prefer-immutable-field | all |\n| --- | --- | --- | --- | --- |',
);
for (const folder of folders) {
  const output = execFileSync(process.execPath, [...process.execArgv, worker, path.resolve(folder)]);
  const { baseline, byRule } = JSON.parse(output.toString()) as LintCost;
  const all = Object.values(byRule).reduce((sum, time) => sum + time, 0);
  const shares = [all - byRule[WHOLE_PROGRAM_RULE], byRule[WHOLE_PROGRAM_RULE], all].map(
    (time) => `${((100 * time) / baseline).toFixed(0)}%`,
  );
  console.log(`| ${[path.basename(folder), `${(baseline / 1000).toFixed(1)} s`, ...shares].join(' | ')} |`);
}
