import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { Run } from '../results.js';
import { chartsOf } from './charts.js';
import { sections } from './tables.js';

const docs = fileURLToPath(new URL('../../../docs', import.meta.url));

/** Rewrites what stands between the page's markers. The charts show the first run. */
export async function publish(runs: Run[]): Promise<void> {
  const filepath = `${docs}/benchmarks.md`;
  const page = readFileSync(filepath, 'utf8').replaceAll(
    /<!-- figures: ([\w-]+) -->.*?<!-- end -->/gs,
    (_, name: string) =>
      [`<!-- figures: ${name} -->`, ...runs.map(sections[name]), '<!-- end -->'].join('\n\n'),
  );
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  mkdirSync(`${docs}/charts`, { recursive: true });
  for (const [name, svg] of Object.entries(chartsOf(runs[0]))) writeFileSync(`${docs}/charts/${name}`, svg);
}
