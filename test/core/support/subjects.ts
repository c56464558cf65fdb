import fc from 'fast-check';
import * as kit from 'immutable-array-kit';

/** A constructor object together with one kind of element to put in it. */
export interface Subject {
  name: string;
  type: any;
  /** Absent where the storage is automatic. */
  variant?: string;
  element: fc.Arbitrary<any>;
  /** A fixed element for each index. Neighbours differ. */
  sample(index: number): any;
  ordered: boolean;
}

const number = fc.oneof(
  fc.double(),
  fc.integer({ min: -3, max: 12 }),
  fc.constantFrom(NaN, -0, 0, 0.1, Infinity, -Infinity, 2 ** 31, 2 ** 53),
);
const char = fc
  .oneof(fc.integer({ min: 48, max: 122 }), fc.integer({ min: 0, max: 0xffff }))
  .map((code) => String.fromCharCode(code));
const object = fc.nat(9).map((id) => ({ id }));
const int64 = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const letter = (index: number) => String.fromCharCode(97 + (index % 26));

export const anyElement = fc.oneof(
  number,
  char,
  object,
  fc.boolean(),
  fc.string(),
  fc.bigInt(),
  fc.constantFrom(undefined, null),
);

export const INTEGER_RANGES = {
  Int8: [-128, 127],
  Uint8: [0, 255],
  Int16: [-32768, 32767],
  Uint16: [0, 65535],
  Int32: [-(2 ** 31), 2 ** 31 - 1],
  Uint32: [0, 2 ** 32 - 1],
};

function variant(name: string, element: Subject['element'], sample: Subject['sample']): Subject {
  return { name, type: kit[`Immutable${name}Array`], variant: name, element, sample, ordered: true };
}

function automatic(
  name: string,
  element: Subject['element'],
  sample: Subject['sample'],
  ordered = true,
): Subject {
  return { name: `automatic ${name}`, type: kit.ImmutableArray, element, sample, ordered };
}

export const VARIANTS = [
  variant('Boolean', fc.boolean(), (index) => index % 2 === 0),
  variant('Char', char, letter),
  ...Object.entries(INTEGER_RANGES).map(([name, [min, max]]) =>
    variant(name, fc.integer({ min, max }), (index) => max - (index % 101)),
  ),
  variant('Float32', number.map(Math.fround), (index) => index + 0.5),
  variant('Float64', number, (index) => index + 0.1),
  variant('BigInt64', int64, (index) => BigInt(index) - 2n),
];

const integerOfAnyWidth = fc.nat(33).chain((bits) => fc.integer({ min: -(2 ** bits), max: 2 ** bits }));

export const SUBJECTS = [
  ...VARIANTS,
  automatic('bytes', fc.nat(127), (index) => index % 101),
  automatic('integers', integerOfAnyWidth, (index) => index ** 3),
  automatic('numbers', number, (index) => index / 2),
  automatic('booleans', fc.boolean(), (index) => index % 2 === 0),
  automatic('characters', char, letter),
  automatic('strings', fc.oneof(char, fc.string()), (index) => `item ${index}`),
  automatic('bigints', fc.oneof(int64, fc.bigInt()), (index) => BigInt(index)),
  automatic('objects', object, (id) => Object.freeze({ id }), false),
  automatic('mixed values', anyElement, (index) => [index, 'text', true, 0.5][index % 4], false),
];

export function samples(subject: Subject, length: number): any[] {
  return Array.from({ length }, (_, index) => subject.sample(index));
}

/** A slice may share the store of a longer array, at an offset that every operation has to respect. */
export function asSlice(subject: Subject, values: unknown[]): any {
  const [first = subject.sample(0), last = first] = [values.at(0), values.at(-1)];
  return subject.type.from([last, ...values, first]).slice(1, -1);
}
