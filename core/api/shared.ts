export type Callback<T, Self, Result> = (value: T, index: number, array: Self) => Result;
export type Guard<T, Self, S extends T> = (value: T, index: number, array: Self) => value is S;
export type Source<T> = Iterable<T> | ArrayLike<T>;
export type Comparable = number | bigint | string | boolean | Date;
export type Ordered = ArrayLike<number | bigint> | ArrayLike<string> | ArrayLike<boolean> | ArrayLike<Date>;
export interface AnyImmutable<out T> {
  asReadonlyArray(): readonly T[];
}
type Shallower = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20];
export type Flattened<List, Depth extends number> = {
  stop: List;
  descend: List extends readonly (infer Item)[]
    ? Flattened<Item, Shallower[Depth]>
    : List extends AnyImmutable<infer Item>
      ? Flattened<Item, Shallower[Depth]>
      : List;
}[Depth extends -1 ? 'stop' : 'descend'];
