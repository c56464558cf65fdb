import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../root.js';

const TOOLS = ['typescript', '@types/node', 'eslint', 'typescript-eslint', '@typescript-eslint/utils'];

export function temporaryFolder(): string {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'immutable-array-kit-')));
}

/** A temporary copy of a fixture, as it would be after `npm install`. */
export function installFixture(name: string): string {
  const folder = temporaryFolder();
  fs.cpSync(path.join(ROOT, 'fixtures', name), folder, { recursive: true });
  installLibrary(folder);
  for (const tool of TOOLS) linkPackage(folder, tool);
  const packages = path.join(folder, 'packages');
  for (const member of fs.existsSync(packages) ? fs.readdirSync(packages) : []) {
    linkPackage(folder, `@${name}/${member}`, path.join(packages, member));
  }
  return folder;
}

/** Copies the built package into a project, with its dependencies and none of its peers. */
export function installLibrary(folder: string): void {
  const target = path.join(folder, 'node_modules/immutable-array-kit');
  for (const entry of ['package.json', 'dist']) {
    fs.cpSync(path.join(ROOT, entry), path.join(target, entry), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) linkPackage(folder, name);
}

export function linkPackage(
  folder: string,
  name: string,
  target = path.join(ROOT, 'node_modules', name),
): void {
  const link = path.join(folder, 'node_modules', name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(target, link, 'junction');
}
