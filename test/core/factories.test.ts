import fc from 'fast-check';
import {
  ImmutableArray,
  immutableArrayOf,
  immutableArrayOfNotNull,
  ImmutableCharArray,
  ImmutableFloat32Array,
  isImmutableArray,
} from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { assertHolds, assertMatches, forAllLists } from './support/properties.js';
import { SIZES } from './support/sizes.js';
import { anyElement, asSlice, samples, SUBJECTS, VARIANTS } from './support/subjects.js';

describe.each(SUBJECTS)('$name', (subject) => {
  const { type, element } = subject;
  const cut = (values: unknown[]) => fc.nat(values.length);

  test('every factory gives the values that it was given', () => {
    forAllLists(element, cut, (values, at) => {
      const arrays = [
        type.of(...values),
        type.from(values),
        type.from(values.values()),
        type.from({ ...values, length: values.length }),
        type.from(ImmutableArray.from(values)),
        type.from(type.from(values).asReadonlyArray()),
        type.from(values.keys(), (key, index) => values[(key + index) / 2]),
        type.from({ length: values.length }, (_, index) => values[index]),
        type.generate(values.length, (index) => values[index]),
        type.copyFrom([null, ...values, null], 1, values.length),
        type.build((builder) => values.forEach((value) => builder.add(value))),
        type
          .builder()
          .addAll(values.slice(0, at))
          .addAll(asSlice(subject, values.slice(at)))
          .build(),
      ];
      for (const array of arrays) {
        assertHolds(array, values);
        if (subject.variant) expect(array.variant).toBe(subject.variant);
      }
      assertHolds(type.copyFrom(type.from(values), at, values.length - at), values.slice(at));
    });
  });

  test('a builder goes on after build, and leaves what it built alone', () => {
    forAllLists(element, cut, (values, at) => {
      const builder = type.builder().addAll(values.slice(0, at));
      const early = builder.build();
      expect(builder.length).toBe(at);
      for (const value of values.slice(at)) builder.add(value);
      expect(builder.length).toBe(values.length);
      assertHolds(builder.build(), values);
      assertHolds(early, values.slice(0, at));
    });
  });

  test('factories work detached from their constructor object', () => {
    const { of, from } = type;
    const values = samples(subject, 3);
    assertHolds(of(...values), values);
    assertHolds(from(values), values);
  });

  test('arrays are recognised at every size', () => {
    for (const size of SIZES) {
      const array = type.from(samples(subject, size));
      expect([isImmutableArray(array), array instanceof ImmutableArray, array instanceof type]).toEqual([
        true,
        true,
        true,
      ]);
      for (const other of VARIANTS) expect(array instanceof other.type).toBe(array.variant === other.variant);
    }
  });
});

const TYPED = VARIANTS.filter(({ name }) => `${name}Array` in globalThis);

describe.each(TYPED)('$name and typed arrays', (subject) => {
  const Typed = globalThis[`${subject.name}Array`];

  test('they go in and come out unchanged', () => {
    forAllLists(
      subject.element,
      () => fc.constantFrom(subject.type, ImmutableArray),
      (values, type) => {
        const padded = Typed.from([subject.sample(0), ...values, subject.sample(0)]);
        assertHolds(type.from(padded.subarray(1, -1)), values);
        assertHolds(type.copyFrom(padded, 1, values.length), values);
        assertHolds(type.builder().addAll(padded.subarray(1, -1)).build(), values);

        const typed = asSlice(subject, values).toTypedArray();
        expect(typed.constructor).toBe(Typed);
        expect(typed.buffer.byteLength).toBe(typed.byteLength);
        assertMatches([...typed], values);
      },
    );
  });
});

test('Float32 rounds, by every route and at every size', () => {
  for (const size of SIZES) {
    const values = Array.from({ length: size }, (_, index) => index + 0.1);
    const type = ImmutableFloat32Array;
    const arrays = [
      type.of(...values),
      type.from(new Float64Array(values)),
      type.from(ImmutableArray.from(values)),
      type.generate(size, (index) => values[index]),
      type.builder().addAll(values).build(),
    ];
    for (const array of arrays) assertHolds(array, values.map(Math.fround));
  }
});

test('from splits a string as Array.from does, but Char splits it into UTF-16 units', () => {
  assertHolds(ImmutableArray.from('a😀'), ['a', '😀']);
  assertHolds(ImmutableCharArray.from('a😀'), ['a', '\ud83d', '\ude00']);
  assertHolds(ImmutableCharArray.builder().addAll('a😀').build(), ['a', '\ud83d', '\ude00']);
});

test('from reads holes as undefined, and takes a Node buffer', () => {
  assertHolds(ImmutableArray.from(new Array(2)), [undefined, undefined]);
  assertHolds(ImmutableArray.from(Buffer.from('ab')), [97, 98]);
});

test('immutableArrayOf keeps everything, and immutableArrayOfNotNull drops null and undefined', () => {
  forAllLists(
    anyElement,
    () => fc.constant(0),
    (values) => {
      assertHolds(immutableArrayOf(...values), values);
      assertHolds(
        immutableArrayOfNotNull(...values),
        values.filter((value) => value !== null && value !== undefined),
      );
    },
  );
});

test('nothing else is an immutable array', () => {
  const array = ImmutableArray.of(1);
  for (const value of [
    undefined,
    null,
    1,
    'a',
    [1],
    {},
    new Int8Array(1),
    array.asReadonlyArray(),
    array.asSequence(),
    ImmutableArray.builder(),
    { ...array },
  ]) {
    expect([isImmutableArray(value), value instanceof ImmutableArray]).toEqual([false, false]);
  }
});
