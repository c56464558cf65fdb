import { expect } from 'vitest';
import { cli, read, ROOT } from '../codemods/projects.js';

const GUIDE = 'docs/migration.md';
const SESSION = /^(```console\n\$ npx immutable-array-kit (.*)\n)[^]*?^```$/gm;

/**
 * Runs the commands of one top-level section of the migration guide in order, and compares their output with the
 * page. `vitest -u` brings the page up to date, one section for each run. Returns the exit statuses.
 */
export async function followGuide(heading: string, cwd: string, afterEach: () => void) {
  const statuses: number[] = [];
  const run = (_, opening: string, command: string) => {
    const { status, stdout } = cli(cwd, ...command.split(' '));
    statuses.push(status);
    afterEach();
    return `${opening}${stdout.replace(/ +$/gm, '')}\`\`\``;
  };
  const sections = read(ROOT, GUIDE).split(/^(?=## )/m);
  const guide = sections.map((text) =>
    text.startsWith(`## ${heading}\n`) ? text.replace(SESSION, run) : text,
  );
  await expect(guide.join('')).toMatchFileSnapshot(`${ROOT}/${GUIDE}`);
  return statuses;
}
