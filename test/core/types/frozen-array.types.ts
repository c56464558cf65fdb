import { freezeArray, type FrozenArray, ImmutableArray } from 'immutable-array-kit';
import { accepts, typeOf } from './type-of.js';

type Tag = 'new' | 'sale' | 'sold';
type Shape = { kind: 'dot' } | { kind: 'line'; ends: [number, number]; label?: string };
type Listener = (name: string) => number;
declare const flag: boolean;
declare const names: FrozenArray<string>;
declare function value<T>(): T;

// Only freezeArray makes one, and it is a readonly array as it is.
// @ts-expect-error a literal is not frozen
accepts<FrozenArray<string>>([]);
// @ts-expect-error a readonly array need not be frozen
accepts<FrozenArray<string>>(value<readonly string[]>());
// @ts-expect-error a copy is not frozen
accepts<FrozenArray<string>>(names.slice());
// @ts-expect-error it cannot be written to
accepts<string[]>(names);
// @ts-expect-error nor can its elements be replaced
names[0] = 'Dan';
accepts<readonly string[]>(names);
accepts<FrozenArray<string | number>>(names);
typeOf([...names]).is<string[]>();
typeOf(names.concat(names)).is<string[]>();
typeOf([names].flat()).is<string[]>();
typeOf(ImmutableArray.from(names)).is<ImmutableArray<string>>();
accepts<Promise<readonly number[]>>(Promise.all([...freezeArray([Promise.resolve(1)])]));

// What is no array keeps its type.
typeOf(freezeArray(['Dan'])).is<FrozenArray<string>>();
typeOf(freezeArray(names)).is<FrozenArray<string>>();
typeOf(freezeArray(undefined)).is<undefined>();
typeOf(freezeArray(value<string>())).is<string>();
typeOf(freezeArray(value<Uint8Array>())).is<Uint8Array>();
typeOf(freezeArray(value<ImmutableArray<Tag>>())).is<ImmutableArray<Tag>>();
typeOf(freezeArray(value<Tag[] | null>())).is<FrozenArray<Tag> | null>();
typeOf(freezeArray(value<Tag | readonly Tag[]>())).is<Tag | FrozenArray<Tag>>();
typeOf(freezeArray(value<Shape[] | false>())).is<FrozenArray<Shape> | false>();
typeOf(freezeArray(value<string[] | number[]>())).is<FrozenArray<string> | FrozenArray<number>>();
typeOf(freezeArray(value<unknown>())).is<unknown>();
typeOf(freezeArray(JSON.parse('[]'))).is<ReturnType<typeof JSON.parse>>();
// @ts-expect-error a missing array stays missing
accepts<FrozenArray<Tag>>(freezeArray(value<Tag[] | undefined>()));

// The place that takes the result types the elements.
accepts<FrozenArray<Shape>>(freezeArray([]));
accepts<FrozenArray<Tag>>(freezeArray(['new', 'sale']));
accepts<FrozenArray<Tag>>(freezeArray(names.map(() => 'new')));
accepts<FrozenArray<Tag>>(freezeArray(new Array(3)));
accepts<FrozenArray<[string, number]>>(freezeArray([['Dan', 1]]));
accepts<FrozenArray<[string, number]>>(freezeArray(names.map((name, index) => [name, index])));
accepts<FrozenArray<Shape>>(freezeArray([{ kind: 'dot' }, { kind: 'line', ends: [0, 1] }]));
accepts<FrozenArray<(name: string) => number>>(freezeArray([(name) => name.length]));
accepts<FrozenArray<{ run(name: string): Tag }>>(freezeArray([{ run: (name) => (name ? 'new' : 'sold') }]));
accepts<FrozenArray<FrozenArray<Tag>>>(freezeArray([freezeArray(['new']), freezeArray([])]));
accepts<FrozenArray<Tag> | undefined>(freezeArray(['new']));
accepts<FrozenArray<Tag> | undefined>(freezeArray(flag ? ['new'] : undefined));
accepts<FrozenArray<[Tag, number]> | null>(freezeArray(flag ? [['new', 1]] : null));
accepts<FrozenArray<(name: string) => number> | null>(freezeArray(flag ? [(name) => name.length] : null));
accepts<Tag | FrozenArray<Tag>>(freezeArray(['new']));
accepts<Tag | FrozenArray<Tag>>(freezeArray(flag ? 'new' : ['sale', 'sold']));
accepts<Shape | FrozenArray<Shape>>(freezeArray(flag ? { kind: 'dot' } : [{ kind: 'line', ends: [0, 1] }]));
accepts<Listener | FrozenArray<Listener>>(freezeArray([(name) => name.length]));
accepts<Tag | FrozenArray<Tag> | undefined>(freezeArray(value<Tag | Tag[] | undefined>() ?? []));
accepts<FrozenArray<Tag> | undefined>(freezeArray(value<string[] | undefined>()?.map(() => 'new')));
accepts<FrozenArray<Tag> | false>(freezeArray(flag && ['new']));
// @ts-expect-error not a tag
accepts<FrozenArray<Tag>>(freezeArray(['old']));

export function inGenericCode<T, List extends readonly string[]>(item: T, list: List, some?: T[]) {
  accepts<FrozenArray<T>>(freezeArray([item]));
  accepts<FrozenArray<string>>(freezeArray(list));
  accepts<FrozenArray<T> | undefined>(freezeArray(some));
  accepts<FrozenArray<string> | undefined>(freezeArray(flag ? list : undefined));
  accepts<T | FrozenArray<T>>(freezeArray(value<T | readonly T[]>()));
  accepts<T | FrozenArray<T> | undefined>(freezeArray(value<T | T[] | undefined>()));
}

// Recursive, mapped and conditional types.
type Json = string | FrozenArray<Json> | { readonly [key: string]: Json };
type PlainJson = string | readonly PlainJson[] | { readonly [key: string]: PlainJson };
accepts<PlainJson>(value<Json>());
accepts<Json>(freezeArray(['a', freezeArray([{ b: 'c' }])]));

type ElementOf<List> = List extends readonly (infer Element)[] ? Element : never;
type DeepReadonly<T> = T extends (...args: never) => unknown
  ? T
  : { readonly [K in keyof T]: DeepReadonly<T[K]> };
typeOf(value<ElementOf<FrozenArray<Tag>>>()).is<Tag>();
typeOf(value<FrozenArray<Tag>[number]>()).is<Tag>();
accepts<FrozenArray<Tag>>(value<Readonly<FrozenArray<Tag>>>());
accepts<{ tags: FrozenArray<Tag> }>(value<DeepReadonly<{ tags: FrozenArray<Tag> }>>());
accepts<DeepReadonly<{ shapes: FrozenArray<Shape> }>>({ shapes: freezeArray([{ kind: 'dot' }]) });
