import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { Run } from '../results.js';
import { chartsOf } from './charts.js';
import { dataFilesOf } from './data-files.js';
import { sections } from './tables.js';

const docs = fileURLToPath(new URL('../../../docs', import.meta.url));

function writeAll(folder: string, files: Record<string, string>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
}

/** Rewrites what stands between the page's markers. The charts show the first run. */
export async function publish(runs: Run[]): Promise<void> {
  const filepath = `${docs}/benchmarks.md`;
  const page = readFileSync(filepath, 'utf8').replaceAll(
    /<!-- figures: ([\w-]+) -->.*?<!-- end -->/gs,
    (_, name: string) => [`<!-- figures: ${name} -->`, sections[name](runs), '<!-- end -->'].join('\n\n'),
  );
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  writeAll(`${docs}/charts`, chartsOf(runs[0]));
  writeAll(`${docs}/data`, dataFilesOf(runs));
}
