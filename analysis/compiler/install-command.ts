import fs from 'node:fs';
import { absolutePath, ancestors } from '../workspace/paths.js';

const NPM = 'npm install';

const COMMAND_BY_LOCKFILE = {
  'package-lock.json': NPM,
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
  'bun.lockb': 'bun add',
};

/** The command that adds a dependency to the package in `folder`, going by the nearest lockfile. */
export function addCommand(folder: string): string {
  const found = ancestors(absolutePath(folder)).flatMap((above) =>
    Object.entries(COMMAND_BY_LOCKFILE).filter(([lockfile]) => fs.existsSync(`${above}/${lockfile}`)),
  );
  const command = found.at(0)?.[1] ?? NPM;
  const isPnpmRoot = command.startsWith('pnpm') && fs.existsSync(`${folder}/pnpm-workspace.yaml`);
  if (isPnpmRoot) return `${command} --workspace-root`;
  return command.startsWith('yarn') && isClassicYarnRoot(folder) ? `${command} -W` : command;
}

/** Yarn 1 wants a flag to add to the root of a workspace, and later versions reject that flag. */
function isClassicYarnRoot(folder: string): boolean {
  const holds = (name: string, text: string): boolean =>
    fs.existsSync(`${folder}/${name}`) && fs.readFileSync(`${folder}/${name}`, 'utf8').includes(text);
  return holds('yarn.lock', 'yarn lockfile v1') && holds('package.json', '"workspaces"');
}

/** The command that adds development tools to the package in `folder`. */
export function installCommand(folder: string, packages: string): string {
  const command = addCommand(folder);
  if (command !== NPM) return `${command} -D ${packages}`;
  // Hoisted, the compiler that this package wraps would take over the project's `tsc`.
  const flags = packages === '@typescript/typescript6' ? ' --install-strategy=nested' : '';
  return `${NPM} --save-dev ${packages}${flags}`;
}
