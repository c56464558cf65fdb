import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { castDraft, produce, type Draft, type Immutable } from 'immer';
import { ImmutableArray, ImmutableFloat64Array } from 'immutable-array-kit';
import { reactive, readonly, ref } from 'vue';
import { accepts } from '../types/type-of.js';

interface Item {
  readonly name: string;
  readonly tags: ImmutableArray<string>;
  readonly parts: ImmutableArray<Item>;
}
interface State {
  items: ImmutableArray<Item>;
  prices: ImmutableFloat64Array;
}
declare const state: State;
declare const item: Item;

export const list = (
  <ul>
    {state.items.map(({ name }) => (
      <li key={name}>{name}</li>
    ))}
    {state.prices}
  </ul>
);

accepts<State>(reactive(state));
accepts<State>(ref(state).value);
accepts<State>(readonly(state));
accepts<ImmutableArray<Item>>(ref(state.items).value);
reactive(state).items = state.items.take(1);

accepts<State>(null! as Draft<State>);
accepts<State>(null! as Immutable<State>);
produce(state, (draft) => {
  draft.items = draft.items.concat(item).filter(({ name }) => name !== '');
  draft.items = state.items;
  draft.prices = ImmutableFloat64Array.of(draft.prices.sum());
});

createSlice({
  name: 'cart',
  initialState: state,
  reducers: {
    replace(draft, action: PayloadAction<Item[]>) {
      draft.items = ImmutableArray.from(action.payload);
    },
    add: (draft, action: PayloadAction<Item>) => ({ ...draft, items: draft.items.concat(action.payload) }),
  },
});

// A draft makes the native readonly arrays inside elements writable, so such elements need Immer's cast.
declare const rows: ImmutableArray<{ cells: readonly string[] }>;
produce({ rows }, (draft) => {
  // @ts-expect-error readonly cells
  draft.rows = draft.rows.take(1);
  draft.rows = castDraft(draft.rows.take(1));
});
