import * as kit from 'immutable-array-kit';
import { describe, expect, test } from 'vitest';
import { assertHolds, assertMatches } from './support/properties.js';
import { LONG, SHORT, SIZES } from './support/sizes.js';
import { samples, SUBJECTS, type Subject } from './support/subjects.js';

type Write = (target: any, value: unknown) => unknown;

const MUTATORS = {
  push: [],
  unshift: [],
  pop: [],
  shift: [],
  reverse: [],
  fill: [],
  sort: [() => -1],
  splice: [0, 1],
  copyWithin: [0, 1],
};

const WRITES: Write[] = [
  (target, value) => (target[0] = value),
  (target, value) => (target[target.length] = value),
  (target) => (target.length = 0),
  (target) => delete target[0],
  (target, value) => Object.assign(target, [value]),
  (target, value) => Reflect.set(target, 0, value),
  (target, value) => Reflect.set([], 0, value, target),
  (target, value) => Object.defineProperty(target, 0, { value }),
  (target) => Object.defineProperty(target, 'length', { value: 0 }),
  (target, value) => Object.defineProperty(target, 'get', { value: () => value }),
  (target, value) => (target.toArray = () => [value]),
  (target, value) => Object.setPrototypeOf(target, [value]),
  (target, value) => Uint8Array.prototype.fill.call(target, value as number),
  ...Object.entries(MUTATORS).flatMap(([name, args]): Write[] => [
    (target, value) => target[name](...args, value),
    (target, value) => Array.prototype[name].call(target, ...args, value),
  ]),
];

/** Tries every write. Whether one throws does not matter here; what is left afterwards does. */
function overwrite(target: unknown, value: unknown, afterEach = () => {}) {
  for (const write of WRITES) {
    try {
      write(target, value);
    } catch {
      // Refusing is the usual outcome.
    }
    afterEach();
  }
}

function ownValues(object: object): unknown[] {
  return Reflect.ownKeys(object).flatMap((key) => [
    object[key],
    Object.getOwnPropertyDescriptor(object, key)!.value,
  ]);
}

function prototypesOf(object: object): object[] {
  const parent = Object.getPrototypeOf(object);
  return parent === null || parent === Object.prototype ? [] : [parent, ...prototypesOf(parent)];
}

const isList = (value: unknown) => Array.isArray(value) || ArrayBuffer.isView(value);

/** Each route makes what a caller can get hold of, given an array. */
const ROUTES: Record<string, (array: any) => unknown[]> = {
  'a cast': (array) => [array],
  'the view': (array) => [array.asReadonlyArray(), array.asReadonlyArray().valueOf()],
  copies: (array) => [
    array.toArray(),
    array.toJSON(),
    /\d/.test(array.variant) && array.toTypedArray(),
    array.asReadonlyArray().slice(),
  ],
  'iterables and iterators': (array) =>
    [
      array.asIterable(),
      array.asSequence(),
      array.asSequence().toArray(),
      array.values(),
      array.entries(),
    ].flatMap((object) => [object, ...ownValues(object).filter(isList)]),
  'own properties': (array) => ownValues(array).filter(isList),
  'inherited getters and symbols': (array) =>
    prototypesOf(array)
      .flatMap(Reflect.ownKeys)
      .map((key) => array[key])
      .filter(isList),
  "callbacks' arguments": (array) => {
    const received = new Set();
    function collect(this: unknown, ...args: unknown[]) {
      received.add(this).add(args.at(-1));
      return 0;
    }
    for (const name of [
      'forEach',
      'map',
      'filter',
      'flatMap',
      'some',
      'findLast',
      'partition',
      'sortedBy',
      'groupBy',
      'sumOf',
    ])
      array[name](collect);
    for (const name of ['forEach', 'map', 'filter']) array.asReadonlyArray()[name](collect);
    array.reduce(collect, 0);
    return [...received];
  },
};

function expectUnchanged(array: any, values: unknown[]) {
  assertHolds(array, values);
  assertMatches([array[0], array.getOrUndefined(0), array[values.length]], [values[0], values[0], undefined]);
  if (values.length > 0) assertMatches(array.get(0), values[0]);
  assertMatches([array.asReadonlyArray().length, array.asReadonlyArray()[0]], [values.length, values[0]]);
}

function forEachSize(subject: Subject, check: (values: unknown[], intruder: unknown) => void) {
  for (const size of SIZES) check(samples(subject, size), subject.sample(1));
}

describe.each(SUBJECTS)('$name', (subject) => {
  const { type } = subject;

  test.each(Object.entries(ROUTES))('cannot be changed through %s', (_, reach) => {
    forEachSize(subject, (values, intruder) => {
      const array = type.from(values);
      for (const target of reach(array).filter(Boolean))
        overwrite(target, intruder, () => expectUnchanged(array, values));
    });
  });

  test('cannot be changed through its source', () => {
    const Typed = globalThis[`${subject.name}Array`];
    forEachSize(subject, (values, intruder) => {
      for (const source of [[...values], ...(typeof Typed === 'function' ? [Typed.from(values)] : [])]) {
        const arrays = [
          type.from(source),
          kit.ImmutableArray.from(source),
          type.copyFrom(source, 0, source.length),
          type.builder().addAll(source).build(),
          type.empty().concat(Array.isArray(source) ? source : values),
          kit.ImmutableArray.of(0).flatMap(() => (Array.isArray(source) ? source : values)),
        ];
        source.fill(intruder);
        for (const array of arrays) expectUnchanged(array, values);
      }
    });
  });

  test('cannot be changed through its builder', () => {
    forEachSize(subject, (values, intruder) => {
      let builder: any;
      const array = type.build((given) => (builder = given).addAll(values));
      const extended = type.builder().addAll(array);
      for (const each of [builder, extended]) {
        for (const target of ownValues(each).filter(isList)) overwrite(target, intruder);
        each.add(intruder).addAll(values).build();
      }
      expectUnchanged(array, values);
    });
  });

  test('assignment throws, on the array and on its view', () => {
    forEachSize(subject, (values, intruder) => {
      const array = type.from(values);
      for (const target of [array, array.asReadonlyArray()]) {
        for (const key of [0, values.length, 'length', 'extra'])
          expect(() => (target[key] = intruder)).toThrow(TypeError);
        expect(() => Array.prototype.push.call(target, intruder)).toThrow(TypeError);
      }
    });
  });

  test('its methods and factories cannot be replaced', () => {
    for (const size of [0, SHORT, LONG]) {
      for (const holder of [type, ...prototypesOf(type.from(samples(subject, size)))]) {
        expect(Reflect.defineProperty(holder, 'get', { value: () => 0 })).toBe(false);
        expect(Reflect.defineProperty(holder, 0, { value: 0 })).toBe(false);
        expect(Reflect.setPrototypeOf(holder, [])).toBe(false);
      }
    }
  });

  test('its constructor cannot wrap an array that the caller keeps', () => {
    for (const size of [SHORT, LONG]) {
      const values = samples(subject, size);
      expect(() => new (type.from(values).constructor)(values)).toThrow(TypeError);
    }
  });
});

test('a source cannot keep hold of the copy through Symbol.species or its own slice', () => {
  const copies: any[] = [];
  class Watched extends Float64Array {
    constructor(...args: [any]) {
      super(...args);
      copies.push(this);
    }
  }
  class WatchedList extends Array {
    constructor(...args: any[]) {
      super(...args);
      copies.push(this);
    }
  }
  for (const size of [SHORT, LONG]) {
    const values = Array.from({ length: size }, (_, index) => index + 0.5);
    const sharing = Object.assign([...values], { slice: () => sharing });
    copies.push(sharing);
    const arrays = [new Watched(values), WatchedList.from(values), sharing].flatMap((source) =>
      [kit.ImmutableArray, kit.ImmutableFloat64Array].flatMap((type: any) => [
        type.from(source),
        type.copyFrom(source, 0, size),
      ]),
    );
    for (const copy of copies) copy.fill(0);
    for (const array of arrays) expectUnchanged(array, values);
  }
});

test('a Node buffer is copied, though its slice is not a copy', () => {
  for (const size of [SHORT, LONG]) {
    const buffer = Buffer.alloc(size, 1);
    const arrays = [kit.ImmutableArray, kit.ImmutableUint8Array].flatMap((type: any) => [
      type.from(buffer),
      type.copyFrom(buffer, 0, size),
    ]);
    buffer.fill(0);
    for (const array of arrays) expect(array.sum()).toBe(size);
  }
});
