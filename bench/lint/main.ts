// What the rules add to a `recommendedTypeChecked` run of ESLint's command, over each project that is named.
import os from 'node:os';
import path from 'node:path';
import { type Round, type Side, timeRound } from './round.js';

const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error('Name one or more folders that have a tsconfig.json.');
if (process.platform !== 'linux') throw new Error('This benchmark needs Linux, for taskset and /proc.');
// One round on each of two cores, or fewer with ROUNDS=1.
const cores = [1, 0]
  .filter((core) => core < os.availableParallelism())
  .slice(0, Number(process.env.ROUNDS ?? 2));

console.log(`Node ${process.version}, ${os.cpus().length} cores of ${os.cpus()[0].model}\n`);
console.log(
  '| project | baseline | recommended | migrated | migrated, every thread |\n| --- | --- | --- | --- | --- |',
);
for (const folder of folders) {
  const rounds = await Promise.all(cores.map((core) => timeRound(path.resolve(folder), core)));
  const cells = [
    rounds.map(({ baseline }) => `${baseline.main.toFixed(1)} s`),
    rounds.map((round) => added(round, 'recommended', 'main')),
    rounds.map((round) => added(round, 'migrated', 'main')),
    rounds.map((round) => added(round, 'migrated', 'total')),
  ];
  console.log(`| ${[path.basename(folder), ...cells.map((cell) => cell.join(', '))].join(' | ')} |`);
}

function added(round: Round, side: Side, clock: 'main' | 'total'): string {
  return `${(100 * (round[side][clock] / round.baseline[clock] - 1)).toFixed(1)}%`;
}
