import fc from 'fast-check';
import { anyElement, SUBJECTS, type Subject } from '../support/subjects.js';

/** Makes the arbitrary for one argument of an operation on `values`. */
export type Argument = (values: any[], subject: Subject) => fc.Arbitrary<unknown>;

/** Stands for a callback that answers by index. The runner makes one function for each side and logs its calls. */
export class Answers {
  constructor(readonly answers: unknown[]) {}
}

function answering(answer: fc.Arbitrary<unknown>): fc.Arbitrary<Answers> {
  return fc.array(answer, { minLength: 1, maxLength: 7 }).map((answers) => new Answers(answers));
}

function answeringAlike(subjects: Subject[]): fc.Arbitrary<Answers> {
  return fc.constantFrom(...subjects.map(({ element }) => element)).chain(answering);
}

/** Gives one answer everywhere but at one index. */
function answeringOnce(length: number, usual: unknown, once: fc.Arbitrary<unknown>): fc.Arbitrary<Answers> {
  return fc
    .tuple(fc.nat(length), once)
    .map(
      ([at, answer]) => new Answers(Array.from({ length }, (_, index) => (index === at ? answer : usual))),
    );
}

export const oneOf =
  (...choices: unknown[]): Argument =>
  () =>
    fc.constantFrom(...choices);

export const predicate: Argument = ({ length }) =>
  fc.oneof(
    answering(fc.constantFrom(true, false, 1, 0, 'yes', '', undefined, {})),
    answeringOnce(length, true, fc.constant(false)),
    answeringOnce(length, false, fc.constant(true)),
  );

export const transform: Argument = ({ length }) =>
  fc.oneof(
    answeringAlike(SUBJECTS),
    fc.constantFrom(1, 0.5, true, 'a', 1n).chain((usual) => answeringOnce(length, usual, anyElement)),
  );

const orderedKey: Argument = () => answeringAlike(SUBJECTS.filter(({ ordered }) => ordered));
/** Ordered keys, some or all of which are missing. */
export const sortKey: Argument = (values, subject) =>
  fc.oneof(
    orderedKey(values, subject),
    (orderedKey(values, subject) as fc.Arbitrary<Answers>).chain(({ answers }) =>
      answering(fc.constantFrom(null, undefined, ...answers)),
    ),
  );
export const pair: Argument = () => answering(fc.tuple(anyElement, anyElement));
export const numericKey: Argument = () => answering(fc.integer().map((value) => value / 4));
export const thisArg = oneOf({ name: 'receiver' }, undefined);

/** What a native method accepts as a position, sensible or not. */
export const position: Argument = ({ length }) =>
  fc.oneof(
    { weight: 2, arbitrary: fc.integer({ min: -length - 1, max: length + 1 }) },
    fc.constantFrom(undefined, null, NaN, -0, 0.5, -0.5, 1.9, -1.9, Infinity, -Infinity, 2 ** 32, '1', true),
  );

export const index: Argument = ({ length }) =>
  fc.oneof(fc.nat(length), fc.constantFrom(-1, -0, 0.5, NaN, Infinity, 2 ** 32, length - 1, length));

/** An index that may count from the end. */
export const relativeIndex: Argument = ({ length }) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.integer({ min: -length, max: length }) },
    fc.constantFrom(-length - 1, -length, -1, -0, 0.5, NaN, undefined, length - 1, length, length + 1),
  );

export const count: Argument = ({ length }) =>
  fc.oneof(fc.nat(length + 1), fc.constantFrom(0, 1, length, Infinity));
export const size: Argument = ({ length }) =>
  fc.oneof(fc.nat(3), fc.nat(length + 1)).map((drawn) => drawn + 1);

export const ownElement: Argument = (values, { element }) =>
  values.length === 0
    ? element
    : fc.oneof(
        element,
        fc.nat(values.length - 1).map((at) => values[at]),
      );

/** Includes values that a typed array would coerce to an element. */
export const element: Argument = (values, subject) =>
  fc.oneof(
    { weight: 2, arbitrary: ownElement(values, subject) },
    anyElement,
    ownElement(values, subject).map((value) => (typeof value === 'number' ? value + 256 : String(value))),
    fc.constantFrom(0, -0, 1, NaN, undefined),
  );

export const elements: Argument = (values, subject) =>
  fc.oneof(fc.array(element(values, subject), { maxLength: 4 }), fc.constant(values));

export const nestedTransform: Argument = (values, subject) =>
  answering(fc.oneof(anyElement, fc.array(element(values, subject), { maxLength: 3 }), fc.constant([[1]])));

export const replacement: Argument = (values, subject) => answering(element(values, subject));
