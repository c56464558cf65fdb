// No peer may block an install, so each tool checks the versions that it finds when it starts.
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { installLibrary } from '../../scripts/demo/install.js';
import { node, ORDERS, project, snapshot } from '../codemods/projects.js';

const BIN = 'node_modules/immutable-array-kit/dist/codemods/bin.cjs';
const PARSER = { '@typescript-eslint/parser': '8.0.0', '@typescript-eslint/typescript-estree': '8.0.0' };

/** A project with the library, and with empty packages of these versions. */
function projectWith(versions, files = {}) {
  const packages = Object.entries(versions).flatMap(([name, version]) => [
    [`node_modules/${name}/package.json`, { name, version }],
    [`node_modules/${name}/index.js`, ''],
  ]);
  const cwd = project({ ...ORDERS, ...Object.fromEntries(packages), ...files });
  installLibrary(cwd);
  return cwd;
}

const loadPlugin = (cwd) => node(cwd, ['-e', `require('immutable-array-kit/eslint-plugin')`]).stderr;

test('every peer is optional, at any version', () => {
  for (const [name, range] of Object.entries(manifest.peerDependencies))
    expect([name, range, manifest.peerDependenciesMeta[name]]).toEqual([name, '*', { optional: true }]);
});

test.each([
  [{}, 'Run: npm install --save-dev eslint typescript-eslint'],
  [{ eslint: '7.32.0' }, 'needs ESLint 8.57 or later, and the project has 7.32.0'],
  [{ eslint: '8.9.0' }, 'needs ESLint 8.57 or later, and the project has 8.9.0'],
  [{ eslint: '8.57.0' }, 'Run: npm install --save-dev typescript-eslint'],
  [{ eslint: '10.0.0', ...PARSER }, 'Run: npm install --save-dev typescript@6'],
  [{ eslint: '9.0.0', ...PARSER, typescript: '5.3.3' }, 'the parser has 5.3.3. Upgrade TypeScript'],
  [{ eslint: '9.0.0', ...PARSER, typescript: '7.0.2' }, 'typescript@npm:@typescript/typescript6'],
])('beside %j, the plugin says: %s', (versions, message) => {
  expect(loadPlugin(projectWith(versions))).toContain(message);
});

test.each([
  [{ 'yarn.lock': '' }, 'yarn add -D eslint'],
  [{ 'pnpm-lock.yaml': '' }, 'pnpm add -D eslint'],
  [{ 'pnpm-lock.yaml': '', 'pnpm-workspace.yaml': '' }, 'pnpm add --workspace-root -D eslint'],
])('with %j, the command to run is %s', (files, command) => {
  expect(loadPlugin(projectWith({}, files))).toContain(command);
});

test('migrate refuses a project whose compiler cannot read the types, whatever else is installed', () => {
  const cwd = projectWith({ typescript: '4.9.5', '@typescript/typescript6': '6.0.2' });
  const before = snapshot(cwd);
  expect(node(cwd, [BIN, 'migrate'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/TypeScript 4\.9\.5, which could not compile migrated code[^]*Upgrade/),
  });
  expect(snapshot(cwd)).toEqual(before);
});
