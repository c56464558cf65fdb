import { Command, Option } from 'commander';
import { readFileSync, writeFileSync } from 'node:fs';
import { printRun } from './report/console.js';
import { publish } from './report/page.js';
import type { Run, Task } from './results.js';
import { runTasks, scratch } from './run.js';
import { schedule, type Selection } from './schedule.js';
import { contenders, elements, operations } from './suite/index.js';
import type { Operation } from './suite/jobs.js';

interface Options extends Selection {
  node: string[];
  operation: Operation[];
  milliseconds: number;
  cpuTime?: true;
  load?: string;
  publish?: true;
}

const SIZES = ['short', 'mix', 'memory', '4', '32', '1000', '100000', '1000000'];

const filter = (name: string, choices: string[]): Option =>
  new Option(`--${name} <names...>`, `only these`).choices(choices);

const options = new Command('npm run bench --')
  .description('Measures the built package against other lists.')
  .option('--node <paths...>', 'the runtimes to measure', [process.execPath])
  .addOption(filter('contender', Object.keys(contenders)))
  .addOption(filter('element', Object.keys(elements)))
  .addOption(filter('operation', Object.keys(operations)).default(Object.keys(operations), 'all'))
  .addOption(filter('size', SIZES))
  .option('--milliseconds <number>', 'measuring time for each figure', Number, 40)
  .option('--rounds <number>', 'how often the headline figures, or those selected, are measured', Number, 3)
  .option('--cpu-time', 'count processor time, for a machine that is busy')
  .option('--load <file>', 'report on the saved figures of an earlier run')
  .addOption(
    new Option('--publish', 'rewrite the tables, charts and data files of docs/benchmarks.md').conflicts([
      'contender',
      'element',
      'operation',
      'size',
    ]),
  )
  .parse()
  .opts<Options>();

function measure(): Run[] {
  const { operation, milliseconds, cpuTime = false } = options;
  const tasks = schedule(options).map((subject): Task => ({
    ...subject,
    operations: operation,
    milliseconds,
    cpuTime,
  }));
  const runs: Run[] = [];
  for (const node of options.node) {
    runs.push(runTasks(node, tasks));
    writeFileSync(`${scratch}/figures.json`, JSON.stringify(runs));
  }
  console.log(`The figures are saved in ${scratch}/figures.json`);
  return runs;
}

const runs = options.load ? (JSON.parse(readFileSync(options.load, 'utf8')) as Run[]) : measure();
runs.forEach(printRun);
if (options.publish) await publish(runs);
