import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { STEPS } from '../steps.js';
import { explainAction, migrateAction, planAction } from './actions.js';
import { printableLines } from './terminal.js';

const OVERVIEW = `
Examples:
  immutable-array-kit plan                           see where to start
  immutable-array-kit migrate src/orders --dry-run   preview one folder
  immutable-array-kit migrate src/orders             migrate it
  immutable-array-kit explain Order.items            see why a field is skipped`;

const PLAN_EXAMPLES = `
Examples:
  immutable-array-kit plan
  immutable-array-kit plan packages/billing --json`;

const MIGRATE_EXAMPLES = `
Examples:
  immutable-array-kit migrate src/orders --dry-run
  immutable-array-kit migrate --only Order --only Cart.lines
  immutable-array-kit migrate src --steps all --include-writable
  immutable-array-kit migrate src --best-effort --verify "npm test"
  immutable-array-kit migrate packages/billing --check

Exit status:
  0  done, skipped fields included
  1  --check found work
  2  could not run; nothing was written`;

const PATHS = { name: '[paths...]', description: 'files and folders (default: the whole project)' };
const FIELD = { name: '<field>', description: 'Type.field, as plan and migrate print it' };

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('immutable-array-kit/package.json') as {
    version: string;
  };
  const program = new Command('immutable-array-kit')
    .description('Moves array fields to immutable arrays, a chunk at a time.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
    .showHelpAfterError('Run with --help to see the commands and options.')
    .addHelpText('after', OVERVIEW);

  const command = (name: string, description: string, argument = PATHS): Command =>
    program
      .command(name)
      .description(description)
      .argument(argument.name, argument.description)
      .option(
        '--project <file>',
        'a tsconfig to load; repeatable (default: the nearest, with its references)',
        collect,
      )
      .option('--json', 'print one JSON document');

  command('plan', 'show what is migrated, ready and blocked, and what to run next')
    .addHelpText('after', PLAN_EXAMPLES)
    .action(planAction);

  command('migrate', 'migrate the declarations in a chunk, and their uses everywhere')
    .option('--only <name>', 'only this Type or Type.field; repeatable', collect)
    .option('--steps <list>', `any of ${STEPS.join(',')}; or all`, 'fields')
    .option('--include-writable', 'also take fields declared T[] that nothing writes to')
    .option('--dry-run', 'print a unified diff and write nothing')
    .option('--check', 'write nothing, and exit with 1 if anything is left to migrate')
    .option('--include-public', 'also change what a published package exports')
    .option('--best-effort', 'go past reasons that are only doubts, and list each')
    .option('--verify <command>', 'run this before and after, and withdraw the fields that make it fail')
    .option('--no-format', "do not run the project's Prettier on the edited files")
    // The jscodeshift transforms pass on their ignore patterns with this.
    .addOption(new Option('--ignore <pattern>').argParser(collect).hideHelp())
    .addHelpText('after', MIGRATE_EXAMPLES)
    .action(migrateAction);

  command('explain', 'show every hazard of a field, with the lines that lead to it', FIELD).action(
    explainAction,
  );

  return program;
}
