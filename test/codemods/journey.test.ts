// Runs the commands of the migration guide in order. `vitest -u` brings its output up to date.
import { expect, test } from 'vitest';
import { installFixture, linkPackage } from '../../scripts/demo/install.js';
import { followGuide } from '../engine/guide.js';
import { cli, node, read, removedAfterTest, snapshot, write } from './projects.js';

const PACKAGES = ['geo', 'routes', 'app'];
const sourcesOf = (cwd) => PACKAGES.map((name) => read(cwd, `packages/${name}/src/index.ts`)).join('');

function expectWorkspaceToPass(cwd) {
  expect(node(cwd, ['node_modules/typescript/bin/tsc', '--build'])).toMatchObject({ status: 0, stdout: '' });
  const tests = PACKAGES.map((name) => `packages/${name}/dist/test/${name}.test.js`);
  expect(node(cwd, ['--test', '--test-reporter=tap', ...tests]).stdout).toMatch(/# pass 4\n# fail 0/);
}

test(
  'a workspace passes its tests after every step of the guide, and ends without conversions',
  { timeout: 600_000 },
  async () => {
    const cwd = removedAfterTest(installFixture('trails'));
    for (const name of PACKAGES) {
      const manifest = JSON.parse(read(cwd, `packages/${name}/package.json`));
      const dependencies = { ...manifest.dependencies, 'immutable-array-kit': '*' };
      write(cwd, { [`packages/${name}/package.json`]: { ...manifest, dependencies } });
    }

    let checked = sourcesOf(cwd);
    const statuses = await followGuide('A workspace, chunk by chunk', cwd, () => {
      if (sourcesOf(cwd) !== checked) expectWorkspaceToPass(cwd);
      checked = sourcesOf(cwd);
    });

    expect(statuses.filter((status) => status !== 0)).toEqual([1]);
    expect(sourcesOf(cwd)).not.toMatch(/toArray|asReadonlyArray|Array\.from|readonly \w+\[\]/);
    expect(sourcesOf(cwd)).toContain('.builder');
    const finished = snapshot(cwd);
    cli(cwd, 'migrate', '--steps', 'fields,signatures,builders');
    expect(snapshot(cwd)).toEqual(finished);
  },
);

test('an application renders the same after the guide, and its lists refuse a write', async () => {
  const cwd = removedAfterTest(installFixture('kanban'));
  for (const name of ['react', 'react-dom', '@types/react']) linkPackage(cwd, name);
  const render = () => {
    expect(node(cwd, ['node_modules/typescript/bin/tsc'])).toMatchObject({ status: 0, stdout: '' });
    const script = `import { createElement } from 'react';
      import { renderToStaticMarkup } from 'react-dom/server';
      import { openBoard } from './dist/board.js';
      import { BoardView } from './dist/view.js';
      const boards = [openBoard(null), openBoard('{"cards":["a"],"labels":["b"]}')];
      console.log(JSON.stringify({
        pages: boards.map((board) => renderToStaticMarkup(createElement(BoardView, { board }))),
        frozen: boards.map(({ cards, labels }) => Object.isFrozen(cards) && Object.isFrozen(labels)),
      }));`;
    return JSON.parse(node(cwd, ['--input-type=module', '-e', script]).stdout);
  };
  const { pages } = render();
  expect(await followGuide('An application', cwd, () => {})).not.toContain(2);
  expect(render()).toEqual({ pages, frozen: [true, false] });
});
