import {
  ImmutableArray,
  immutableArrayOf,
  immutableArrayOfNotNull,
  isImmutableArray,
  type Sequence,
} from 'immutable-array-kit';
import { accepts, typeOf } from './type-of.js';

type Cat = { kind: 'cat'; name: string };
type Dog = { kind: 'dog'; name: string };
declare const pets: ImmutableArray<Cat | Dog>;
declare const cats: ImmutableArray<Cat>;
declare const names: ImmutableArray<string>;
declare const maybeNames: ImmutableArray<string | null | undefined>;
const isCat = (pet: Cat | Dog): pet is Cat => pet.kind === 'cat';

// Narrowing
typeOf(pets.first()).is<Cat | Dog>();
typeOf([pets.first(isCat), pets.last(isCat), pets.single(isCat)]).is<Cat[]>();
typeOf(pets.singleOrUndefined(isCat)).is<Cat | undefined>();
typeOf(pets.filterNot(isCat)).is<ImmutableArray<Dog>>();
typeOf(pets.partition(isCat)).is<[ImmutableArray<Cat>, ImmutableArray<Dog>]>();
typeOf(pets.asSequence().filter(isCat)).is<Sequence<Cat>>();
typeOf(maybeNames.filterNotNull()).is<ImmutableArray<string>>();
typeOf(maybeNames.requireNoNulls()).is<ImmutableArray<string>>();
typeOf(maybeNames.mapNotNull((name) => name?.length)).is<ImmutableArray<number>>();
typeOf(immutableArrayOfNotNull(names.at(0), null)).is<ImmutableArray<string>>();
typeOf(immutableArrayOf(1, 'a')).is<ImmutableArray<number | string>>();

export function narrow(value: string | ImmutableArray<string>, anything: unknown) {
  if (isImmutableArray(value)) typeOf(value).is<ImmutableArray<string>>();
  else typeOf(value).is<string>();
  if (anything instanceof ImmutableArray) typeOf(anything).is<ImmutableArray<unknown>>();
}

// Pairs and groups
typeOf(names.zip(cats).unzip()).is<[ImmutableArray<string>, ImmutableArray<Cat>]>();
typeOf(names.zip(cats).toMap()).is<Map<string, Cat>>();
typeOf(pets.groupBy((pet) => pet.kind)).is<Map<'cat' | 'dog', ImmutableArray<Cat | Dog>>>();
typeOf(names.getOrElse(0, () => 0)).is<string | number>();
// @ts-expect-error not pairs
names.unzip();
// @ts-expect-error not pairs
names.toMap();

// Numbers and order
typeOf(names.sorted().max()).is<string>();
typeOf(ImmutableArray.of(new Date()).min()).is<Date>();
typeOf(cats.sortedBy((cat) => cat.name).binarySearch(cats.first(), () => 0)).is<number>();
// @ts-expect-error strings have no sum
names.sum();
// @ts-expect-error an empty one could not know to give 0n
ImmutableArray.of(1n).sum();
// @ts-expect-error the selector must give numbers
cats.sumOf((cat) => cat.name);
// @ts-expect-error objects have no natural order
cats.sorted();
// @ts-expect-error objects have no natural order
cats.binarySearch(cats.first());
// @ts-expect-error nor as keys
names.sortedBy(() => ({}));
// @ts-expect-error null has no place in the order
maybeNames.min();
// @ts-expect-error strings and numbers cannot be compared
ImmutableArray.of<string | number>().sorted();

// Covariance
accepts<ImmutableArray<Cat | Dog>>(cats);
accepts<ImmutableArray<ImmutableArray<unknown>>>(cats.chunked(2));
accepts<Sequence<Cat | Dog>>(cats.asSequence());
// @ts-expect-error a dog may be among them
accepts<ImmutableArray<Cat>>(pets);

// Crossing over is explicit
accepts<Iterable<string> & ArrayLike<string>>(names);
// @ts-expect-error not a native array
accepts<readonly string[]>(names);
// @ts-expect-error not an immutable array
accepts<ImmutableArray<string>>(['a']);

// Mutation
// @ts-expect-error read-only index
names[0] = 'a';
// @ts-expect-error read-only index
delete names[0];
// @ts-expect-error read-only length
names.length = 0;
// @ts-expect-error the view is read-only
names.asReadonlyArray()[0] = 'a';
type Mutator = Exclude<keyof string[], keyof (readonly string[])>;
typeOf(null! as Extract<keyof typeof names, Mutator>[]).is<never[]>();

// Recursive types
interface Tree {
  children: ImmutableArray<Tree>;
}
type Json = string | number | ImmutableArray<Json> | { [key: string]: Json };
declare const tree: Tree;
typeOf(tree.children.flatMap((child) => child.children)).is<ImmutableArray<Tree>>();
accepts<Json>(ImmutableArray.of(1, ImmutableArray.of({ tags: names })));
accepts<ImmutableArray<Json>>(ImmutableArray.of<Json>().flat());

type DeepReadonly<T> = T extends (...args: never[]) => unknown
  ? T
  : { readonly [K in keyof T]: DeepReadonly<T[K]> };
accepts<ImmutableArray<Cat>>(null! as DeepReadonly<typeof cats>);
accepts<ImmutableArray<Cat>>(null! as Readonly<typeof cats>);

// Changing single elements, extremes and maps
declare const grid: ImmutableArray<number[]>;
typeOf(grid.append([1]).prepend([2]).insert(1, [3]).removeAt(0)).is<ImmutableArray<number[]>>();
// @ts-expect-error append does not spread
names.append(['Dan']);
typeOf(pets.update(0, (pet) => ({ ...pet, name: 'Rex' }))).is<ImmutableArray<Cat | Dog>>();
typeOf([names.minOrUndefined(), names.randomOrUndefined()]).is<(string | undefined)[]>();
// @ts-expect-error pets have no natural order
pets.maxOrUndefined();
typeOf(cats.minWith((a, b) => a.name.localeCompare(b.name))).is<Cat>();
typeOf(maybeNames.sortedBy((name) => name?.length)).is<typeof maybeNames>();
typeOf(cats.associate((cat) => [cat.name, cat.name.length])).is<Map<string, number>>();
typeOf(cats.associateWith((cat) => cat.name)).is<Map<Cat, string>>();
typeOf(cats.joinToString({ transform: (cat) => cat.name })).is<string>();
typeOf(pets.asSequence().find(isCat)).is<Cat | undefined>();
typeOf(names.asSequence().reduce((total, name) => total + name.length, 0)).is<number>();
