// released/ holds the surface of commit 46f902e, and is never updated. surface.test.ts keeps surface/ equal to the
// package, so a removal that `--update` has written into surface/ still fails here.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read } from '../codemods/projects.js';
import { removedTypes, removedValues } from './removals.js';

const here = import.meta.dirname;
const names = fs.readdirSync(`${here}/released`);
const textsOf = (name) => [read(here, `released/${name}`), read(here, `surface/${name}`)];

test.each(names.filter((name) => name.endsWith('.txt')))('the types in %s are all still there', (name) => {
  expect(removedTypes(...textsOf(name))).toEqual([]);
});

test.each(names.filter((name) => name.endsWith('.json')))('all of %s is still there', (name) => {
  const [released, current] = textsOf(name).map((text) => JSON.parse(text));
  if (name === 'flags.json') {
    const byUsage = (commands) => Object.fromEntries(commands.map(([usage, ...flags]) => [usage, flags]));
    return expect(removedValues(byUsage(released), byUsage(current))).toEqual([]);
  }
  for (const peer of Object.keys(released.peerDependencies ?? {})) {
    // A peer that accepts any version accepts the released ones.
    if (current.peerDependencies[peer] === '*') delete released.peerDependencies[peer];
  }
  expect(removedValues(released, current)).toEqual([]);
});

describe('the comparison notices', () => {
  test.each([
    ['core.txt', 'export Sequence\n', '', 'Sequence'],
    ['core.txt', /^ +distinctBy.*\n/m, '', 'ImmutableArray.distinctBy'],
    ['core.txt', 'join(separator?: string)', 'join(separator: string)', 'ImmutableArray.join(separator)'],
    ['codemods.txt', 'readonly diff: string;', '', 'MigrationReport.files[].diff'],
    ['codemods.txt', '| "holes"', '', 'FieldReport.reason: holes'],
  ])('in %s, %s replaced by "%s"', (name, from, to, removal) => {
    const [released] = textsOf(name);
    expect(removedTypes(released, released.replace(from, to))).toContain(removal);
  });

  test('a lost name and a changed default', () => {
    const released = { names: ['a', 'b'], rule: { default: 16 }, gone: {} };
    const current = { names: ['b', 'c'], rule: { default: 8 } };
    expect(removedValues(released, current)).toEqual(['/names: a', '/rule/default: 16', '/gone']);
  });
});
