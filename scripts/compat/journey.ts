import assert from 'node:assert/strict';
import type { MigrationReport } from '../../codemods/report.js';
import type { Setup } from './setups.js';
import type { Shell } from './shell.js';

const MIGRATE = 'immutable-array-kit migrate src --steps fields,signatures,builders';

/** Installs, lints, migrates, compiles and runs. Returns the versions used and the fields migrated. */
export function travel(run: Shell, setup: Setup, tarball: string): string {
  const { install, eslint, type, yarn } = setup;
  const [bin, node] = yarn === 4 ? ['yarn run ', 'yarn node'] : ['node_modules/.bin/', 'node'];
  const tools = [
    setup.compilers,
    '@types/node@20',
    eslint ? `eslint@${eslint} typescript-eslint@8` : '',
    setup.usesEslintrc ? '@typescript-eslint/parser@8 ./eslint-plugin-immutable-arrays' : '',
    type === 'commonjs' ? 'jest@30' : '',
  ];
  if (yarn) useRegistryOfNpm(run, yarn);
  run(`${install} "${yarn ? 'immutable-array-kit@file:' : ''}${tarball}"`);
  run(`${install} -D ${tools.join(' ')}`);
  assert.match(run('node --version'), new RegExp(`^v${setup.node}\\.`));

  if (setup.lacksCompilerApi) followRemedy(run, bin + MIGRATE);
  if (eslint) assert.match(run(`${bin}eslint src`, 1), /prefer-immutable-field[^]*no-mutation-by-cast/);

  const { fields } = JSON.parse(run(`${bin}${MIGRATE} --json 2>/dev/null`)) as MigrationReport;
  const migrated = fields.filter(({ status }) => status === 'migrated');
  assert.notEqual(migrated.length, 0);
  run(`${bin}${MIGRATE} --check`);
  if (eslint) assert.doesNotMatch(run(`${bin}eslint src`, 1), /prefer-immutable-field/);

  const tsc = `${bin}tsc`;
  assert.match(run(`${tsc} --version`), new RegExp(`^Version ${setup.tsc}\\.`));
  run(tsc);
  assert.match(run(`${node} --test dist/test/shop.test.js`), /pass [1-9]/);
  if (type === 'commonjs') assert.match(run(`${bin}jest --no-watchman jest/`), /1 passed/);

  const versions = {
    Node: 'node',
    [install.split(' ')[0]]: install.split(' ')[0],
    TypeScript: tsc,
    ...(eslint && { ESLint: `${bin}eslint` }),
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

function followRemedy(run: Shell, migrate: string): void {
  const remedy = /npm install [^(]+/.exec(run(migrate, 2));
  assert.ok(remedy, 'migrate does not say what to install');
  run(remedy[0]);
}

/** Yarn has a registry of its own, and does not read npm's settings. */
function useRegistryOfNpm(run: Shell, yarn: 1 | 4): void {
  const registry = run('npm config get registry').trim();
  run(
    yarn === 1 ? `echo 'registry "${registry}"' > .yarnrc` : `yarn config set npmRegistryServer ${registry}`,
  );
}
