import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type Cost, measure } from './measure.js';
import { EFFECT, FIELDS_PER_MODULE, generateProject, unpackEffect } from './projects.js';

const fromRoot = (name: string): string => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const MODULES = [200, 2_000];

const { values } = parseArgs({ options: { only: { type: 'string' } } });

/** Prints one row: `migrate --dry-run` beside `tsc --noEmit` on the project that `prepare` writes. */
function compare(label: string, prepare: (folder: string) => void): Cost {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'immutable-array-kit-bench-'));
  try {
    prepare(folder);
    // tsc exits with 1 or 2 for errors that the project already has.
    const tsc = measure(folder, fromRoot('node_modules/typescript/bin/tsc'), [], [0, 1, 2]);
    const migrate = measure(folder, fromRoot('dist/codemods/bin.cjs'), [
      'migrate',
      'src',
      '--dry-run',
      '--json',
    ]);
    const { fields } = JSON.parse(migrate.output) as { fields: { status: string }[] };
    const cells = [
      label,
      `${fields.filter(({ status }) => status === 'migrated').length} of ${fields.length}`,
      ...[tsc, migrate].map(
        ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
      ),
      `${(migrate.seconds / tsc.seconds).toFixed(1)}×`,
      `${(migrate.megabytes / tsc.megabytes).toFixed(1)}×`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
    return migrate;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (![undefined, 'effect', 'generated'].includes(values.only))
  throw new Error('--only takes "effect" or "generated".');
console.log(`Node ${process.version}, ${os.cpus().length} cores of ${os.cpus()[0].model}\n`);
console.log(
  '| project | fields migrated | tsc | migrate | time | memory |\n| --- | --- | --- | --- | --- | --- |',
);
if (values.only !== 'generated') compare(EFFECT, unpackEffect);
if (values.only !== 'effect') {
  const [small, large] = MODULES.map((modules) =>
    compare(`generated, ${modules * FIELDS_PER_MODULE} fields`, (folder) => generateProject(folder, modules)),
  );
  console.log(
    `\n${MODULES[1] / MODULES[0]} times the fields take ${(large.seconds / small.seconds).toFixed(1)} times as long.`,
  );
}
