// Tries the built package in other kinds of project, with tools from the registry: npm run compat [NAME...]
import fs from 'node:fs';
import path from 'node:path';
import { travel } from './compat/journey.js';
import { writeProject } from './compat/project.js';
import { type Setup, SETUPS } from './compat/setups.js';
import { pack, shellIn } from './compat/shell.js';
import { temporaryFolder } from './demo/install.js';

const known = SETUPS.map(({ name }) => name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No setup is named ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const top = temporaryFolder();
const tarball = pack(top);

/** Installs a package once, apart from the projects, and returns the folder of its commands. */
function commandsOf(tool: string): string {
  const folder = path.join(top, encodeURIComponent(tool));
  const commands = path.join(folder, 'node_modules/.bin');
  if (!fs.existsSync(commands)) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{}');
    shellIn(folder)(`npm install ${tool}`);
  }
  return commands;
}

/** npm needs no installing. */
function managerOf({ install, yarn }: Setup): string[] {
  if (yarn) return [yarn === 1 ? 'yarn@1' : `@yarnpkg/cli-dist@${yarn}`];
  return install === 'pnpm add' ? ['pnpm@10'] : [];
}

for (const setup of SETUPS.filter(({ name }) => wanted.includes(name))) {
  const folder = path.join(top, setup.name);
  try {
    writeProject(folder, setup);
    const run = shellIn(folder, [commandsOf(`node@${setup.node}`), ...managerOf(setup).map(commandsOf)]);
    console.log(`ok    ${setup.name}: ${travel(run, setup, tarball)}`);
  } catch (error) {
    console.log(`FAIL  ${setup.name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

if (process.exitCode) console.log(`The projects are in ${top}.`);
else fs.rmSync(top, { recursive: true });
