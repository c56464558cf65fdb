import { configureStore, createSlice, isPlain } from '@reduxjs/toolkit';
import { freeze, produce } from 'immer';
import { ImmutableArray, ImmutableFloat64Array, isImmutableArray } from 'immutable-array-kit';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { afterEach, beforeEach, expect, test, vi, type MockInstance } from 'vitest';
import { computed, createSSRApp, reactive, readonly, ref, watch } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { assertHolds } from '../support/properties.js';
import { LONG, SHORT } from '../support/sizes.js';

let logs: MockInstance[];
const takeWarnings = () => logs.flatMap((log) => log.mock.calls.splice(0)).map(([message]) => message);

beforeEach(() => {
  logs = (['warn', 'error'] as const).map((level) => vi.spyOn(console, level).mockImplementation(() => {}));
});

afterEach(() => {
  const warnings = takeWarnings();
  vi.restoreAllMocks();
  expect(warnings).toEqual([]);
});

const names = ImmutableArray.of('Dan', 'Bob');

test('React renders it as children, more than once', () => {
  const list = createElement(
    'ul',
    null,
    names.map((name) => createElement('li', { key: name }, name)),
  );
  for (let round = 0; round < 2; round++)
    expect(renderToStaticMarkup(list)).toBe('<ul><li>Dan</li><li>Bob</li></ul>');
});

test('Vue renders it with v-for', async () => {
  const app = createSSRApp({
    data: () => ({ names }),
    template: '<p><i v-for="(name, index) in names">{{ index }}{{ name }}</i></p>',
  });
  expect(await renderToString(app)).toContain('<i>0Dan</i><i>1Bob</i>');
});

test.each([SHORT, LONG])('Vue holds an array of %d as it is, and sees it replaced', (size) => {
  const prices = ImmutableFloat64Array.generate(size, () => 1);
  const state = reactive({ prices });
  const total = computed(() => state.prices.sum());
  const changed = vi.fn();
  watch(state, changed, { deep: true, flush: 'sync' });

  for (const held of [state.prices, ref(prices).value, readonly(state).prices]) expect(held).toBe(prices);
  expect(total.value).toBe(size);
  state.prices = state.prices.concat(1);
  expect(total.value).toBe(size + 1);
  expect(changed).toHaveBeenCalledOnce();
});

test('Vue does not make the elements reactive, but tracks those that already are', () => {
  const state = reactive({ items: ImmutableArray.of({ count: 1 }, reactive({ count: 1 })) });
  const total = computed(() => state.items.sumOf((item) => item.count));
  expect(total.value).toBe(2);
  state.items.first().count++;
  expect(total.value).toBe(2);
  state.items.last().count++;
  expect(total.value).toBe(4);
});

test('Immer treats it as a value', () => {
  const before = freeze({ names, other: names }, true);
  const after = produce(before, (draft) => {
    draft.names = draft.names.concat('Jill');
  });
  assertHolds(before.names, ['Dan', 'Bob']);
  assertHolds(after.names, ['Dan', 'Bob', 'Jill']);
  expect(after.other).toBe(names);
});

test('Immer does not draft the elements, so one is changed with a produce of its own', () => {
  const before = { items: ImmutableArray.of({ count: 1 }) };
  const after = produce(before, (draft) => {
    expect(draft.items.first()).toBe(before.items.first());
    draft.items = draft.items.with(
      0,
      produce(draft.items.first(), (item) => void item.count++),
    );
  });
  expect([before.items.first(), after.items.first()]).toEqual([{ count: 1 }, { count: 2 }]);
});

function addPrice(serializableCheck: object) {
  const { reducer, actions } = createSlice({
    name: 'cart',
    initialState: { prices: ImmutableFloat64Array.of(1) },
    reducers: { add: (draft, { payload }) => void (draft.prices = draft.prices.concat(payload)) },
  });
  const store = configureStore({
    reducer,
    middleware: (defaults) =>
      defaults({
        immutableCheck: { warnAfter: Infinity },
        serializableCheck: { warnAfter: Infinity, ...serializableCheck },
      }),
  });
  store.dispatch(actions.add(2));
  return store.getState().prices;
}

test('Redux Toolkit stores it, and warns that it is not serialisable', () => {
  assertHolds(addPrice({}), [1, 2]);
  expect(takeWarnings()).toEqual([expect.stringContaining('non-serializable')]);
});

test('Redux Toolkit is silent once told about it', () => {
  assertHolds(
    addPrice({ isSerializable: (value: unknown) => isImmutableArray(value) || isPlain(value) }),
    [1, 2],
  );
});
