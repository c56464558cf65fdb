// A user may be killed in mid-write on one version, and upgrade before the next run.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { migrate } from '../../codemods/index.js';
import { ORDERS, project, ROOT, snapshot } from './projects.js';

const sourcesIn = (cwd) => snapshot(cwd, 'src/');

test.each([
  ['while-staging', /0 of 2 had changed/, false],
  ['between-renames', /1 of 2 had changed and were put back/, false],
  ['while-tidying', /after it had written all its files/, true],
])('recovers a journal of version 1, left %s', async (point, message, hadFinished) => {
  const fixture = `${ROOT}/fixtures/journal-1/${point}`;
  const cwd = project(snapshot(fixture));
  // The process id in the journal may belong to something that runs here.
  fs.utimesSync(`${cwd}/.immutable-array-kit-journal.json`, 0, 0);

  // This step has nothing to do, so what is on disk afterwards is the work of recovery alone.
  const { warnings, files } = await migrate({ cwd, steps: ['builders'] });
  expect([warnings, files]).toEqual([[expect.stringMatching(message)], []]);
  const written = Object.fromEntries(Object.keys(ORDERS).map((name) => [name, sourcesIn(fixture)[name]]));
  expect(sourcesIn(cwd)).toEqual(hadFinished ? written : ORDERS);
  expect(fs.readdirSync(cwd).sort()).toEqual(['package.json', 'src', 'tsconfig.json']);
});
