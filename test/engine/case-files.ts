import fs from 'node:fs';
import path from 'node:path';

export const FIXTURES = path.resolve(import.meta.dirname, '../../fixtures/engine');

/** The files of fixtures/engine, whose README gives the format. */
export function readTopics() {
  const names = fs.readdirSync(FIXTURES).filter((name) => name.endsWith('.txt'));
  return names.map((name) => {
    const topic = path.basename(name, '.txt');
    const [header, ...blocks] = fs.readFileSync(path.join(FIXTURES, name), 'utf8').split(/^=== /m);
    const { golden = false, ...settings } = JSON.parse(/^\{[^]*\}$/m.exec(header)?.[0] ?? '{}');
    return { topic, golden, settings, cases: blocks.map((block) => parseCase(topic, block)) };
  });
}

function parseCase(topic: string, block: string) {
  const [, title, verb, reason, fields, body] = /^([\w-]+)(?:: (skip|doubt) ([\w-]+) ?(.*))?\n([^]*)$/.exec(
    block,
  );
  const parts = (body.startsWith('--- ') ? body : `--- main.ts\n${body}`).split(/^--- (.*)\n/m);
  const files: Record<string, string> = {};
  for (let index = 1; index < parts.length; index += 2)
    files[parts[index]] = `${parts[index + 1].trimEnd()}\n`;
  const marked = (mark: string) =>
    Object.entries(files).flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => (line.includes(mark) ? [`${file}:${index + 1}`] : [])),
    );
  return {
    name: `${topic}/${title}`,
    title,
    files,
    reason,
    places: marked('// here'),
    intendedComplaints: marked('// lint').length,
    intendedErrors: marked('// type error').length,
    /** What the report must say of a field. */
    expected: (field: string) =>
      verb && (!fields || fields.split(', ').includes(field)) ? `${verb} ${reason}` : 'migrate',
  };
}
