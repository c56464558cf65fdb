import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../root.js';

/** Replaces the file in one step, so that a running tool never loads half of it. */
export function writeOutput(fileName: string, text: string): void {
  const target = path.resolve(ROOT, 'dist', fileName);
  const temporary = `${target}.${process.pid}`;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(temporary, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(temporary, target);
}

/** Deletes what earlier builds left in a folder of dist/. */
export function removeStale(folder: string, current: readonly string[]): void {
  const keep = new Set(current.map((fileName) => path.resolve(ROOT, 'dist', fileName)));
  const absolute = path.resolve(ROOT, 'dist', folder);
  for (const name of fs.readdirSync(absolute, { recursive: true, encoding: 'utf8' })) {
    const fileName = path.join(absolute, name);
    if (/\.c[jt]s$/.test(name) && !keep.has(fileName)) fs.rmSync(fileName, { force: true });
  }
}
