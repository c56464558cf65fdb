// What the rules add to a `recommendedTypeChecked` run over the `src` folder of each project that is named.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LintCost } from './lint-twice.js';

const WHOLE_PROGRAM_RULE = 'immutable-arrays/prefer-immutable-field';
const RUNS = 3;
const worker = fileURLToPath(new URL('lint-twice.ts', import.meta.url));
const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error('Name one or more folders that have a tsconfig.json and src/.');

console.log(`Node ${process.version}, ${os.cpus().length} cores of ${os.cpus()[0].model}\n`);
console.log(
  '| project | baseline | six rules | prefer-immutable-field | all | range |\n| --- | --- | --- | --- | --- | --- |',
);
for (const folder of folders) {
  const runs = Array.from({ length: RUNS }, () => measure(folder)).toSorted((a, b) => a.all - b.all);
  const { baseline, all, wholeProgram } = runs[Math.floor(RUNS / 2)];
  const range = `${percent(runs[0].all)} to ${percent(runs[RUNS - 1].all)}`;
  const shares = [all - wholeProgram, wholeProgram, all].map(percent);
  console.log(
    `| ${[path.basename(folder), `${(baseline / 1000).toFixed(1)} s`, ...shares, range].join(' | ')} |`,
  );
}

/** One run, with the rules' times as shares of its own baseline. */
function measure(folder: string): { baseline: number; all: number; wholeProgram: number } {
  const output = execFileSync(process.execPath, [...process.execArgv, worker, path.resolve(folder)]);
  const { baseline, loading, byRule } = JSON.parse(output.toString()) as LintCost;
  const all = Object.values(byRule).reduce((sum, time) => sum + time, loading);
  return { baseline, all: all / baseline, wholeProgram: byRule[WHOLE_PROGRAM_RULE] / baseline };
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}
