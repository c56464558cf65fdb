// Runs the commands of the migration guide in order. `vitest -u` brings its output up to date.
import { expect, test } from 'vitest';
import { installFixture } from '../../scripts/demo/install.js';
import { cli, node, read, removedAfterTest, ROOT, snapshot, write } from './projects.js';

const GUIDE = 'docs/migration.md';
const PACKAGES = ['geo', 'routes', 'app'];
const sourcesOf = (cwd) => PACKAGES.map((name) => read(cwd, `packages/${name}/src/index.ts`)).join('');

function expectWorkspaceToPass(cwd) {
  expect(node(cwd, ['node_modules/typescript/bin/tsc', '--build'])).toMatchObject({ status: 0, stdout: '' });
  const tests = PACKAGES.map((name) => `packages/${name}/dist/test/${name}.test.js`);
  expect(node(cwd, ['--test', '--test-reporter=tap', ...tests]).stdout).toMatch(/# pass 4\n# fail 0/);
}

test('a workspace passes its tests after every step of the guide, and ends without conversions', async () => {
  const cwd = removedAfterTest(installFixture('trails'));
  for (const name of PACKAGES) {
    const manifest = JSON.parse(read(cwd, `packages/${name}/package.json`));
    const dependencies = { ...manifest.dependencies, 'immutable-array-kit': '*' };
    write(cwd, { [`packages/${name}/package.json`]: { ...manifest, dependencies } });
  }

  const statuses = [];
  const session = /^(```console\n\$ npx immutable-array-kit (.*)\n)[^]*?^```$/gm;
  const guide = read(ROOT, GUIDE).replace(session, (_, opening, command) => {
    const before = sourcesOf(cwd);
    const { status, stdout } = cli(cwd, ...command.split(' '));
    statuses.push(status);
    if (sourcesOf(cwd) !== before) expectWorkspaceToPass(cwd);
    return `${opening}${stdout.replace(/ +$/gm, '')}\`\`\``;
  });

  expect(statuses.filter((status) => status !== 0)).toEqual([1]);
  expect(sourcesOf(cwd)).not.toMatch(/toArray|asReadonlyArray|Array\.from|readonly \w+\[\]/);
  expect(sourcesOf(cwd)).toContain('.builder');
  const finished = snapshot(cwd);
  cli(cwd, 'migrate', '--steps', 'fields,signatures,builders');
  expect(snapshot(cwd)).toEqual(finished);
  await expect(guide).toMatchFileSnapshot(`${ROOT}/${GUIDE}`);
});
