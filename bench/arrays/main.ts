import { Command, Option } from 'commander';
import { readFileSync, writeFileSync } from 'node:fs';
import { printRun } from './report/console.js';
import { publish } from './report/page.js';
import type { Run, Task } from './results.js';
import { runTasks, scratch } from './run.js';
import type { ElementName } from './suite/elements.js';
import { contenders, elements, enter, operations, type ContenderName } from './suite/index.js';
import type { Operation } from './suite/jobs.js';

interface Options {
  node: string[];
  contender: ContenderName[];
  element: ElementName[];
  operation: Operation[];
  size: string[];
  milliseconds: number;
  rounds: number;
  cpuTime?: true;
  load?: string;
  publish?: true;
}

const SIZES = ['mix', 'memory', '4', '32', '1000', '100000', '1000000'];

const filter = (name: string, choices: string[]): Option =>
  new Option(`--${name} <names...>`, `only these`).choices(choices).default(choices, 'all');

const options = new Command('npm run bench --')
  .description('Measures the built package against other lists.')
  .option('--node <paths...>', 'the runtimes to measure', [process.execPath])
  .addOption(filter('contender', Object.keys(contenders)))
  .addOption(filter('element', Object.keys(elements)))
  .addOption(filter('operation', Object.keys(operations)))
  .addOption(filter('size', SIZES))
  .option('--milliseconds <number>', 'measuring time for each figure of the mix', Number, 100)
  .option('--rounds <number>', 'how often plain and kit are measured on the mix', Number, 3)
  .option('--cpu-time', 'count processor time, for a machine that is busy')
  .option('--load <file>', 'report on the saved figures of an earlier run')
  .addOption(
    new Option('--publish', 'rewrite the figures and charts of docs/benchmarks.md').conflicts([
      'contender',
      'element',
      'operation',
      'size',
    ]),
  )
  .parse()
  .opts<Options>();

function tasksFor(size: string, element: ElementName): Task[] {
  const isMix = size === 'mix' || size === 'memory';
  return options.contender
    .filter(
      (contender) => enter(contender, element) && (isMix || contender === 'plain' || contender === 'kit'),
    )
    .map((contender) => ({
      contender,
      element,
      size,
      operations: options.operation,
      milliseconds: options.milliseconds * (isMix ? 1 : 0.4),
      cpuTime: options.cpuTime ?? false,
    }));
}

function measure(): Run[] {
  const tasks = options.size.flatMap((size) => options.element.flatMap((element) => tasksFor(size, element)));
  // A shared machine changes its speed from minute to minute, so the headline figures are a median.
  const headline = tasks.filter((task) => task.size === 'mix' && ['plain', 'kit'].includes(task.contender));
  for (let round = 1; round < options.rounds; round++) tasks.push(...headline);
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
