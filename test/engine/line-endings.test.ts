import { expect, onTestFinished, test } from 'vitest';
import { Workbench } from '../../scripts/fuzz/workbench.js';
import { readTopics } from './case-files.js';

test('the lines that are added end as the lines of the file do', () => {
  const cases = readTopics().flatMap(({ topic, cases }) => (['text', 'reads'].includes(topic) ? cases : []));
  const withReturns = (files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('\n', '\r\n')]));
  const bench = new Workbench(
    new Map(
      cases.flatMap(({ name, files }) => [
        [`lf/${name}`, files],
        [`crlf/${name}`, withReturns(files)],
      ]),
    ),
  );
  onTestFinished(() => bench.remove());
  const migration = bench.plan();
  bench.apply(migration);
  expect(migration.texts.size).toBeGreaterThan(cases.length);
  for (const { name } of cases)
    expect(bench.filesOf(`crlf/${name}`)).toEqual(withReturns(bench.filesOf(`lf/${name}`)));
});
