import path from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { declaredName, walk } from '../../analysis/syntax/nodes.js';
import { STEPS } from '../../codemods/steps.js';
import { SETUP } from '../../scripts/fuzz/campaign.js';
import { generate } from '../../scripts/fuzz/generate.js';
import { baselinesOf, flawsOf, listingOf, tryMigration } from '../../scripts/fuzz/trial.js';
import { Workbench } from '../../scripts/fuzz/workbench.js';
import { complaintsAbout } from './lint.js';

const PROGRAMS = Number(process.env.PROGRAMS ?? 6);
const ORDERS = ['ABC', 'ACB', 'BAC', 'BCA', 'CAB', 'CBA'];

/** Harmless programs in which arrays pass between the types of Ant.ts, Bee.ts and Cat.ts. */
function* programsOfThreeChunks() {
  for (let seed = 1, left = PROGRAMS; left > 0; seed++) {
    const { files, isHazardous } = generate(seed);
    if (isHazardous || !files['Cat.ts']) continue;
    left--;
    yield { seed, files };
  }
}

/** The types of a program's fields, parameters, variables and functions, however they are spelt. */
function typesIn(bench: Workbench, name: string) {
  const checker = bench.program.getTypeChecker();
  const found: string[] = [];
  for (const file of Object.keys(bench.filesOf(name))) {
    walk(bench.program.getSourceFile(bench.pathOf(name, file)), (node) => {
      const { type } = node as ts.HasType;
      if (!type || !(declaredName(node) || ts.isFunctionLike(node))) return;
      found.push(`${file} ${declaredName(node)}: ${checker.typeToString(checker.getTypeAtLocation(type))}`);
    });
  }
  return found;
}

async function migrateInEachOrder(request) {
  const sources = [...programsOfThreeChunks()];
  const programs = new Map(
    sources.flatMap(({ seed, files }) => ['whole', ...ORDERS].map((order) => [`${seed}/${order}`, files])),
  );
  const bench = new Workbench(programs, SETUP);
  onTestFinished(() => bench.remove());
  const all = await baselinesOf(bench, programs.keys());
  const baselines = new Map([...all].filter(([, baseline]) => flawsOf(baseline).length === 0));
  const step = async (chunk) => {
    for (const [name, { faults, files }] of await tryMigration(bench, baselines, chunk))
      expect(faults.length, `${name}: ${faults.join('\n')}\n${listingOf(files)}`).toBe(0);
  };
  for (const turn of [0, 1, 2]) {
    const inChunk = (fileName: string) =>
      path.basename(fileName)[0] === path.basename(path.dirname(fileName))[turn];
    await step({ ...request, inChunk });
  }
  await step(request);

  expect(baselines.size).toBeGreaterThan(programs.size / 2);
  for (const name of baselines.keys()) {
    expect.soft(complaintsAbout(bench, name, 'no-redundant-conversion'), name).toEqual([]);
    expect(listingOf(bench.filesOf(name))).toContain('immutable-array-kit');
  }
  return { bench, names: [...baselines.keys()] };
}

test('chunks work in any order, and end with the same types and no round trip', async () => {
  const { bench, names } = await migrateInEachOrder({ steps: ['fields', 'signatures'] });
  for (const name of names)
    expect.soft(typesIn(bench, name), name).toEqual(typesIn(bench, `${path.dirname(name)}/whole`));
});

// The targets may differ: a list that flows into a later chunk is frozen, where a class would need a copy.
test('with all steps too, chunks work in any order and end with no round trip', async () => {
  await migrateInEachOrder({ steps: STEPS, includeWritable: true });
});
