import assert from 'node:assert/strict';
import type { MigrationReport } from '../../codemods/report.js';
import type { Setup } from './setups.js';
import type { Shell } from './shell.js';

const BIN = 'node_modules/.bin';
const MIGRATE = `${BIN}/immutable-array-kit migrate src --steps fields,signatures,builders`;

/** Installs, lints, migrates, compiles and runs. Returns the versions used and the fields migrated. */
export function travel(run: Shell, setup: Setup, tarball: string): string {
  const { install, eslint, type } = setup;
  const tools = [
    setup.compilers,
    '@types/node@20',
    eslint ? `eslint@${eslint} typescript-eslint@8` : '',
    type === 'commonjs' ? 'jest@30' : '',
  ];
  run(`${install} "${tarball}"`);
  run(`${install} --save-dev ${tools.join(' ')}`);
  assert.match(run('node --version'), new RegExp(`^v${setup.node}\\.`));

  if (setup.lacksCompilerApi) followRemedy(run);
  if (eslint) assert.match(run(`${BIN}/eslint src`, 1), /prefer-immutable-field[^]*no-mutation-by-cast/);

  const { fields } = JSON.parse(run(`${MIGRATE} --json 2>/dev/null`)) as MigrationReport;
  const migrated = fields.filter(({ status }) => status === 'migrated');
  assert.notEqual(migrated.length, 0);
  run(`${MIGRATE} --check`);
  if (eslint) assert.doesNotMatch(run(`${BIN}/eslint src`, 1), /prefer-immutable-field/);

  const tsc = `${BIN}/tsc`;
  assert.match(run(`${tsc} --version`), new RegExp(`^Version ${setup.tsc}\\.`));
  run(tsc);
  assert.match(run('node --test dist/test/shop.test.js'), /pass [1-9]/);
  if (type === 'commonjs') assert.match(run(`${BIN}/jest --no-watchman jest/`), /1 passed/);

  const versions = {
    Node: 'node',
    [install.split(' ')[0]]: install.split(' ')[0],
    TypeScript: tsc,
    ...(eslint && { ESLint: `${BIN}/eslint` }),
  };
  return [
    ...Object.entries(versions).map(([name, tool]) => `${name} ${versionOf(run, tool)}`),
    type,
    `${migrated.length} of ${fields.length} fields`,
  ].join(', ');
}

function versionOf(run: Shell, tool: string): string | undefined {
  return /\d+\.\d+\.\d+/.exec(run(`${tool} --version`))?.[0];
}

function followRemedy(run: Shell): void {
  const remedy = /npm install [^(]+/.exec(run(MIGRATE, 2));
  assert.ok(remedy, 'migrate does not say what to install');
  run(remedy[0]);
}
