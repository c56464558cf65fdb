// What has been released must keep working. After an addition: npx vitest run test/package/surface --update
import { createRequire } from 'node:module';
import path from 'node:path';
import plugin from 'immutable-array-kit/eslint-plugin';
import { expect, test } from 'vitest';
import { SKIP_REASONS } from '../../analysis/fields/skip-reasons.js';
import { cli, read, ROOT } from '../codemods/projects.js';
import { declarationsOf } from './declarations.js';

const manifest = JSON.parse(read(ROOT, 'package.json'));
const entries = Object.keys(manifest.exports).filter((entry) => entry !== './package.json');

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const holds = (name, text) => expect(text).toMatchFileSnapshot(`surface/${name}`);
const holdsJson = (name, value) => holds(`${name}.json`, `${JSON.stringify(value, null, 2)}\n`);

test('the entry points, and what they export at run time', () => {
  const load = createRequire(import.meta.url);
  const exports = entries.map((entry) => {
    const loaded = load(path.posix.join(manifest.name, entry));
    return [entry, { is: typeof loaded, names: Object.keys(loaded).sort() }];
  });
  const { bin, engines, peerDependencies } = manifest;
  return holdsJson('entry-points', { bin, engines, peerDependencies, exports: Object.fromEntries(exports) });
});

// The codemods' types hold the report's keys.
test.each(entries)('the types of %s', (entry) => {
  const { types } = manifest.exports[entry];
  const name = entry === '.' ? 'core' : entry.slice(2).replace('/', '-');
  return holds(`${name}.txt`, declarationsOf(path.join(ROOT, types.import ?? types)));
});

test('the rules, their options and the presets', () => {
  const rules = mapValues(plugin.rules, ({ meta }) =>
    mapValues(meta.schema[0]?.properties ?? {}, (option) => ({ ...option, description: undefined })),
  );
  return holdsJson('rules', { rules, presets: mapValues(plugin.configs, (preset) => preset.rules) });
});

test('the commands and their flags', () => {
  const help = (...command) => cli(ROOT, ...command, '--help').stdout;
  const flagsOf = (text) => [text.split('\n')[0], ...text.match(/(?<=^ {2})-.*?(?= {2})/gm)];
  const commands = help().match(/(?<=^ {2})\w+(?= \[options\])/gm);
  return holdsJson('flags', [help(), ...commands.map((command) => help(command))].map(flagsOf));
});

test('the skip reasons, and which of them best effort goes past', () => {
  const sorted = Object.fromEntries(Object.entries(SKIP_REASONS).sort());
  return holdsJson(
    'skip-reasons',
    mapValues(sorted, ({ doubt }) => (doubt ? 'doubt' : 'proven')),
  );
});
