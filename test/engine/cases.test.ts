import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { groupBy } from '../../codemods/group-by.js';
import { STEPS } from '../../codemods/steps.js';
import { baselinesOf, flawsOf, listingOf, tryMigration } from '../../scripts/fuzz/trial.js';
import { Workbench } from '../../scripts/fuzz/workbench.js';
import { FIXTURES, readTopics } from './case-files.js';
import { complaintsAbout } from './lint.js';

// The lint rule gives the codemod's verdict, short of what only the type check shows.
const FOUND_BY_EDITING = ['type-error'];

const wanted = new RegExp(process.env.CASES ?? '');
const topics = readTopics()
  .map((topic) => ({ ...topic, chosen: topic.cases.filter(({ name }) => wanted.test(name)) }))
  .filter(({ chosen }) => chosen.length > 0);

function verdictOf({ status, reason, at, doubts }) {
  if (status === 'skipped') return { verdict: `skip ${reason}`, at };
  return doubts ? { verdict: `doubt ${doubts[0].reason}`, at: doubts[0].at } : { verdict: 'migrate' };
}

function expectNone(faults: string[], context: string) {
  expect(faults.length, [...faults, context].join('\n')).toBe(0);
}

// Topics with the same settings share a project.
for (const sharing of groupBy(topics, ({ settings }) => JSON.stringify(settings)).values()) {
  describe(sharing.length > 1 ? 'with shared settings' : 'with its own settings', () => {
    const { request: given, chunk = '', ...setup } = sharing[0].settings;
    const request = { ...given, inChunk: (fileName: string) => fileName.endsWith(chunk) };
    let baselines, trials, withAllSteps;
    const complaints = new Map<string, string[]>();
    const urged = new Map<string, string[]>();

    beforeAll(async () => {
      const programs = new Map(
        sharing.flatMap(({ chosen }) => chosen.map(({ name, files }) => [name, files])),
      );
      const bench = new Workbench(programs, setup);
      try {
        baselines = await baselinesOf(bench, programs.keys());
        if (!given && !chunk) {
          for (const name of programs.keys())
            urged.set(name, complaintsAbout(bench, name, 'prefer-immutable-field'));
        }
        trials = await tryMigration(bench, baselines, request);
        if (!request.steps) bench.restore();
        withAllSteps = request.steps
          ? trials
          : await tryMigration(bench, baselines, { ...request, steps: STEPS, includeWritable: true });
        for (const [name, { fields }] of withAllSteps) {
          const isFinished = !chunk && fields.every(({ status, doubts }) => status === 'migrated' && !doubts);
          complaints.set(name, isFinished ? complaintsAbout(bench, name) : []);
        }
      } finally {
        bench.remove();
      }
    });

    for (const { topic, golden, cases, chosen } of sharing) {
      for (const { name, expected, places, intendedErrors, intendedComplaints } of chosen) {
        test(name, () => {
          expectNone(flawsOf(baselines.get(name), intendedErrors), 'The case itself is at fault.');
          const { fields, files, faults } = trials.get(name);
          expectNone(faults, listingOf(files));
          expect(fields, 'candidate fields').not.toEqual([]);
          for (const field of fields) {
            const { verdict, at } = verdictOf(field);
            const place = at && `${at.file}:${at.line}`;
            expect(verdict, `${field.name} ${place ?? ''}`).toBe(expected(field.name));
            if (place) expect(places, `the place given for ${field.name}`).toContain(place);
          }
          if (urged.has(name)) {
            const wouldMigrate = fields.filter(({ reason }) => !reason || FOUND_BY_EDITING.includes(reason));
            expect(
              urged
                .get(name)
                .map((report) => report.split('`')[1])
                .sort(),
              'prefer-immutable-field',
            ).toEqual(wouldMigrate.map((field) => field.name).sort());
          }
          const lifted = withAllSteps.get(name);
          expectNone(lifted.faults, `With all steps:\n${listingOf(lifted.files)}`);
          expect(complaints.get(name).length, complaints.get(name).join('\n')).toBe(intendedComplaints);
        });
      }

      if (golden && chosen.length === cases.length) {
        test(`${topic} gives its golden output`, async () => {
          const text = cases.map(({ name, title }) => `=== ${title}\n${listingOf(trials.get(name).files)}`);
          await expect(text.join('\n')).toMatchFileSnapshot(path.join(FIXTURES, 'golden', `${topic}.txt`));
        });
      }
    }
  });
}
