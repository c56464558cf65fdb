import fc from 'fast-check';
import {
  ImmutableArray,
  ImmutableBigInt64Array,
  ImmutableFloat64Array,
  ImmutableInt8Array,
} from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { assertHolds, assertMatches, forAllLists, list } from '../support/properties.js';
import { SHORT, SIZES } from '../support/sizes.js';
import { anyElement, asSlice, samples, SUBJECTS, VARIANTS } from '../support/subjects.js';
import { ownElement } from './arguments.js';
import { LIST_MODELS, naturalOrder } from './list-models.js';
import { NATIVE_MODELS } from './native-models.js';

const nothing = () => fc.constant(undefined);

describe.each(SUBJECTS)('$name', (subject) => {
  const { type, element } = subject;

  test('reads by brackets and iteration like a native array', () => {
    forAllLists(element, nothing, (values) => {
      const array = asSlice(subject, values);
      for (const key of [-1, 0, 0.5, '1', '01', '', values.length - 1, values.length]) {
        expect(array[key]).toBe(values[key]);
        expect(key in array.asReadonlyArray()).toBe(key in values);
        if (key in values) expect(key in array).toBe(true);
      }
      expect(array.lastIndex).toBe(values.length - 1);
      assertMatches([...array], values);
      const iterable = array.asIterable();
      assertMatches([[...iterable], [...iterable]], [values, values]);
    });
  });

  test('shuffled keeps the elements and the variant', () => {
    forAllLists(element, nothing, (values) => {
      const shuffled = type.from(values).shuffled();
      const tally = (items: unknown[]) =>
        items.reduce<Map<unknown, number>>(
          (counts, item) => counts.set(item, (counts.get(item) ?? 0) + 1),
          new Map(),
        );
      expect(tally(shuffled.toArray())).toEqual(tally(values));
      if (subject.variant) expect(shuffled.variant).toBe(subject.variant);
    });
  });

  test('concat takes an immutable array of any other type', () => {
    for (const other of SUBJECTS) {
      for (const size of SIZES) {
        const [left, right] = [samples(subject, size), samples(other, SHORT)];
        assertHolds(type.from(left).concat(asSlice(other, right)), [...left, ...right]);
      }
    }
  });

  test('flat undoes chunked, and unzip undoes zip', () => {
    forAllLists(element, nothing, (values) => {
      const array = type.from(values);
      assertHolds(array.chunked(7).flat(), values);
      assertHolds(
        array.chunked(300).flatMap((chunk) => chunk),
        values,
      );
      assertMatches(array.zip(array.toReversed()).unzip(), [list(values), list(values.toReversed())]);
      assertMatches(array.zip(values.keys()).toMap(), new Map(values.map((value, index) => [value, index])));
    });
  });

  if (subject.ordered) {
    test('binarySearch finds a value or its insertion point', () => {
      forAllLists(
        element,
        (values) => ownElement(values, subject),
        (values, sought) => {
          for (const direction of [1, -1]) {
            const compare = (a: unknown, b: unknown) => direction * naturalOrder(a, b);
            const sorted = values.toSorted(compare);
            const found = type.from(sorted).binarySearch(sought, direction === 1 ? undefined : compare);
            if (sorted.some((value) => compare(value, sought) === 0))
              expect(sorted[found]).toBeOneOf(sought === 0 ? [0, -0] : [sought]);
            else expect(found).toBe(-sorted.filter((value) => compare(value, sought) < 0).length - 1);
          }
        },
      );
    });
  }
});

test.each(VARIANTS)('$name survives new values that fit it', (subject) => {
  const value = subject.sample(1);
  for (const size of SIZES) {
    const array = subject.type.from(samples(subject, size));
    const results = [
      array.concat(value),
      array.concat([value]),
      array.concat(ImmutableArray.of(value)),
      array.concat(ImmutableArray.empty()),
      array.toSpliced(0, 1, value),
      array.toSpliced(0, 1),
    ];
    if (size > 0) results.push(array.with(0, value));
    for (const result of results) expect(result.variant).toBe(subject.variant);
  }
});

test('flat treats immutable and native arrays alike at every depth', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.array(fc.oneof({ maxDepth: 4 }, anyElement, tie('tree')), { maxLength: 4 }),
  }));
  const alternate = (node: unknown, level: number): any => {
    if (!Array.isArray(node)) return node;
    const children = node.map((child) => alternate(child, level + 1));
    return level % 2 === 0 ? ImmutableArray.from(children) : children;
  };
  const property = fc.property(tree, fc.constantFrom(0, 1, 2, 3, Infinity), (values, depth) => {
    const actual = alternate(values, 0).flat(depth);
    expect(JSON.stringify(actual, printBigints)).toBe(JSON.stringify(values.flat(depth), printBigints));
  });
  fc.assert(property, { seed: 1 });
});

function printBigints(_: string, value: unknown) {
  return typeof value === 'bigint' ? `${value}n` : value;
}

test('holes and typed arrays among new values are treated as native methods treat them', () => {
  const sparse = Object.assign([], { 0: 1, 2: 3 });
  const bytes = new Uint8Array(2);
  assertHolds(ImmutableArray.of(sparse).flat(), [1, 3]);
  assertHolds(
    ImmutableArray.of(0).flatMap(() => sparse),
    [1, 3],
  );
  assertHolds(ImmutableArray.of(0).concat(sparse), [0, 1, undefined, 3]);
  assertHolds(ImmutableArray.of<unknown>(0).concat(bytes, 'ab'), [0, bytes, 'ab']);
  assertHolds(ImmutableArray.of<unknown>(bytes, 'ab').flat(), [bytes, 'ab']);
});

test('join and toSorted treat nested immutable arrays by their own text', () => {
  const nested = ImmutableArray.of(ImmutableArray.of(2, 3), ImmutableArray.of(1));
  expect(nested.toString()).toBe('[[2, 3], [1]]');
  expect(nested.toSorted().join(' ')).toBe('[1] [2, 3]');
});

test('shuffled gives every order equally often, and follows its random source', () => {
  const counts = new Map<string, number>();
  for (let draw = 0; draw < 6 ** 3; draw++) {
    const digits = [...draw.toString(6).padStart(3, '0')];
    const order = ImmutableArray.of('a', 'b', 'c')
      .shuffled(() => (Number(digits.pop()) + 0.5) / 6)
      .join('');
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  expect([...counts.values()]).toEqual([36, 36, 36, 36, 36, 36]);
});

test('dates are ordered by time', () => {
  const [early, late] = [new Date(2020, 0, 5), new Date(2021, 0, 1)];
  const dates = ImmutableArray.of(late, early);
  assertMatches([dates.sorted(), dates.min(), dates.max()], [list([early, late]), early, late]);
  expect(dates.sorted().binarySearch(new Date(late))).toBe(1);
});

test('bigints add up exactly', () => {
  forAllLists(VARIANTS.at(-1)!.element, nothing, (values) => {
    expect(ImmutableBigInt64Array.from(values).sum()).toBe(
      values.reduce((total, value) => total + value, 0n),
    );
  });
});

test('iterators inherit what native iterators inherit', () => {
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  for (const subject of SUBJECTS) {
    const array = subject.type.from(samples(subject, SHORT));
    for (const iterator of [array.values(), array.keys(), array.entries(), array[Symbol.iterator]()]) {
      expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, iterator)).toBe(true);
    }
  }
});

test.each(['keys', 'values', 'entries'])('%s can be resumed after a loop has left it', (name) => {
  const [actual, expected] = [ImmutableArray.of('a', 'b', 'c'), ['a', 'b', 'c']].map((array) => {
    const iterator = array[name]();
    const [first] = iterator;
    return [first, [...iterator], iterator.next()];
  });
  expect(actual).toEqual(expected);
});

test('every method that a native array has is either modelled or a mutator', () => {
  const mutators = ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift'];
  const modelled = ['constructor', 'length', ...Object.keys({ ...NATIVE_MODELS, ...LIST_MODELS })];
  expect(
    Object.getOwnPropertyNames(Array.prototype)
      .filter((name) => !modelled.includes(name))
      .sort(),
  ).toEqual(mutators);
  for (const array of [ImmutableArray.of('a'), ImmutableInt8Array.of(1), ImmutableFloat64Array.of(1)]) {
    expect(mutators.filter((name) => name in array)).toEqual([]);
  }
});
