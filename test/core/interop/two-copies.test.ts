import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import * as kit from 'immutable-array-kit';
import { expect, test } from 'vitest';
import { runNode } from '../support/processes.js';
import { assertHolds } from '../support/properties.js';
import { LONG, SHORT } from '../support/sizes.js';
import { samples, SUBJECTS } from '../support/subjects.js';

function loadAnotherCopy() {
  const source = readFileSync(createRequire(import.meta.url).resolve('immutable-array-kit'), 'utf8');
  const module = { exports: {} as any };
  compileFunction(source, ['module', 'exports'])(module, module.exports);
  return module.exports;
}

const other = loadAnotherCopy();

test.each(SUBJECTS)('two copies agree on $name', (subject) => {
  const otherType = other[`Immutable${subject.variant ?? ''}Array`];
  expect(otherType).not.toBe(subject.type);

  for (const size of [0, SHORT, LONG]) {
    const values = samples(subject, size);
    const [ours, theirs] = [subject.type.from(values), otherType.from(values)];
    expect([kit.isImmutableArray(theirs), other.isImmutableArray(ours)]).toEqual([true, true]);
    expect([ours.equals(theirs), theirs.equals(ours)]).toEqual([true, true]);
    expect(ours.equals(theirs.concat(subject.sample(0)))).toBe(false);
    expect(kit.ImmutableArray.of(theirs).equals(other.ImmutableArray.of(ours))).toBe(true);
    if (subject.ordered) expect(ours.hashCode()).toBe(theirs.hashCode());

    assertHolds(subject.type.from(theirs), values);
    assertHolds(ours.concat(theirs), [...values, ...values]);
    assertHolds(kit.ImmutableArray.of(theirs).flat(), values);
  }
});

test('import and require give the same copy in Node', () => {
  const script = `import('immutable-array-kit').then(({ ImmutableArray }) =>
    console.log(ImmutableArray === require('immutable-array-kit').ImmutableArray))`;
  expect(runNode(['--eval', script]).trim()).toBe('true');
});
