/** What operations call for each element. */
export type Callback<T, Self, Result> = (value: T, index: number, array: Self) => Result;

/** A callback that narrows the element type. */
export type Guard<T, Self, S extends T> = (value: T, index: number, array: Self) => value is S;

/** Anything that elements can be copied from. */
export type Source<T> = Iterable<T> | ArrayLike<T>;

/** A value that has a natural order. */
type Comparable = number | bigint | string | boolean | Date;

/** What an element is ordered by. An element without a key comes last. */
export type SortKey = Comparable | null | undefined;

/** As a `this` type, admits the arrays whose elements can be compared with each other. */
export type Ordered = ArrayLike<number | bigint> | ArrayLike<string> | ArrayLike<boolean> | ArrayLike<Date>;

/** Stands for an immutable array where an element type is inferred: one member is cheaper to match than all. */
export type AnyImmutable<T> = { asReadonlyArray(): readonly T[] };

/** As `NoInfer`, which TypeScript has only from 5.4. */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** Indexed by a depth, gives that depth less one. */
type Shallower = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20];

/** The element type of `List` after `flat(Depth)`. */
export type Flattened<List, Depth extends number> = {
  stop: List;
  descend: List extends readonly (infer Item)[]
    ? Flattened<Item, Shallower[Depth]>
    : List extends AnyImmutable<infer Item>
      ? Flattened<Item, Shallower[Depth]>
      : List;
}[Depth extends -1 ? 'stop' : 'descend'];
