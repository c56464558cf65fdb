import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isImmutableArray } from 'immutable-array-kit';
import { describe, test } from 'vitest';
import { assertHolds, assertMatches, forAllLists } from '../support/properties.js';
import { asSlice, SUBJECTS, type Subject } from '../support/subjects.js';
import { Answers } from './arguments.js';
import { LIST_MODELS } from './list-models.js';
import type { Model } from './model.js';
import { NATIVE_MODELS } from './native-models.js';

function argumentLists({ args = [], required = args.length }: Model, values: unknown[], subject: Subject) {
  const passed = fc.oneof(fc.constant(args.length), fc.integer({ min: required, max: args.length }));
  return fc
    .tuple(passed, ...args.map((argument) => argument(values, subject)))
    .map(([count, ...drawn]) => drawn.slice(0, count));
}

/** Runs one side of the comparison, and logs the calls that it makes to its callback. */
function observe(receiver: unknown, args: unknown[], run: (args: unknown[]) => unknown) {
  const calls: unknown[][] = [];
  const toCallback = ({ answers }: Answers) =>
    function (this: unknown, ...received: any[]) {
      assert.ok(received.pop() === receiver, 'the last argument of a callback is the array');
      calls.push([this, ...received]);
      return answers[received.at(-1) % answers.length];
    };
  try {
    return { calls, result: run(args.map((arg) => (arg instanceof Answers ? toCallback(arg) : arg))) };
  } catch (error) {
    return { calls, error: error as Error };
  }
}

function selectionsIn(result: any): any[] {
  if (!isImmutableArray(result) || isImmutableArray(result.at(0))) return [...result.values()];
  return [result];
}

function compare(
  name: string,
  model: Model,
  subject: Subject,
  array: any,
  values: unknown[],
  args: unknown[],
) {
  const expected = observe(values, args, (given) => model.expected(values, ...given));
  const actual = observe(array, args, (given) => {
    const result = array[name](...given);
    return typeof result?.next === 'function' ? [...result] : result;
  });

  if (actual.error && !expected.error) throw actual.error;
  assert.equal(actual.error?.name, expected.error?.name);
  assertMatches(actual.result, expected.result);
  if (model.sameCalls) assertMatches(actual.calls, expected.calls);
  assertHolds(array, values);

  const hasNoWindows = ['chunked', 'windowed'].includes(name) && (actual.result as any).isEmpty();
  if (model.keepsVariant && subject.variant && !expected.error && !hasNoWindows) {
    for (const selection of selectionsIn(actual.result)) assert.equal(selection.variant, subject.variant);
  }
}

describe.each(Object.entries({ ...NATIVE_MODELS, ...LIST_MODELS }))('%s matches its model', (name, model) => {
  test.each(SUBJECTS.filter((subject) => model.appliesTo?.(subject) ?? true))('on $name', (subject) => {
    forAllLists(
      subject.element,
      (values) => fc.tuple(argumentLists(model, values, subject), fc.boolean()),
      (values, [args, isSlice]) => {
        const array = isSlice ? asSlice(subject, values) : subject.type.from(values);
        compare(name, model, subject, array, values, args);
      },
    );
  });
});
