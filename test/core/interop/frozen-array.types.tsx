import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { produce, type Draft, type Immutable } from 'immer';
import { freezeArray, type FrozenArray } from 'immutable-array-kit';
import { memo, useMemo, useState, type ComponentProps } from 'react';
import { computed, reactive, readonly, ref } from 'vue';
import { accepts } from '../types/type-of.js';

interface Item {
  name: string;
  readonly tags: FrozenArray<'new' | 'sale'>;
  readonly parts?: FrozenArray<Item>;
}
interface State {
  items: FrozenArray<Item>;
}
declare const state: State;
declare const item: Item;

const List = memo(({ items }: State) => <ul>{freezeArray(items.map(({ name }) => <li>{name}</li>))}</ul>);
export function Page() {
  const [items, setItems] = useState<FrozenArray<Item>>(freezeArray([]));
  setItems((old) => freezeArray([...old, { name: 'pen', tags: freezeArray(['new']) }]));
  accepts<ComponentProps<typeof List>>({ items: useMemo(() => freezeArray([item]), [items]) });
  // @ts-expect-error a plain array is not frozen
  accepts(<List items={[item]} />);
  return <List items={freezeArray([{ name: 'pen', tags: freezeArray(['sale']) }])} />;
}

accepts<State>(reactive(state));
accepts<State>(ref(state).value);
accepts<State>(readonly(state));
accepts<State>({ items: computed(() => ref(state.items).value).value });
ref(state).value.items = freezeArray([{ name: 'pen', tags: freezeArray(['new']) }]);
// @ts-expect-error the brand survives unwrapping
ref(state).value.items = [item];

accepts<Immutable<State>>(state);
accepts<State>(state as Immutable<State>);
produce(state, (draft) => {
  accepts<State>(draft);
  accepts<Draft<Item>>(item);
  draft.items[0].name = 'pen';
  draft.items = state.items;
  draft.items = freezeArray([...draft.items, item]);
  draft.items = freezeArray([{ name: 'pen', tags: freezeArray(['new']) }]);
  // @ts-expect-error the brand survives in a draft
  draft.items = [item];
});
createSlice({
  name: 'items',
  initialState: state,
  reducers: {
    replace(draft, action: PayloadAction<Item[]>) {
      draft.items = freezeArray(action.payload);
    },
    clear: (draft) => ({ ...draft, items: freezeArray([]) }),
  },
});
