interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

export function cached<K, V>(store: Store<K, V>, key: K, compute: (key: K) => V): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute(key);
  store.set(key, value);
  return value;
}

export function memoise<K, V>(compute: (key: K) => V): (key: K) => V {
  const store = new Map<K, V>();
  return (key) => cached(store, key, compute);
}

/** Remembers the answers for each owner apart, for as long as that owner lives. */
export function memoisePer<O extends object, K, V>(
  compute: (owner: O, key: K) => V,
): (owner: O, key: K) => V {
  const answers = new WeakMap<O, (key: K) => V>();
  const create = (owner: O): ((key: K) => V) => memoise((key) => compute(owner, key));
  return (owner, key) => cached(answers, owner, create)(key);
}

export function lazy<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Adds to a list. Most lists in a graph keep one item, and `push` would make room for seventeen. */
export function withItem<V>(list: V[] | undefined, item: V): V[] {
  if (!list?.length) return [item];
  list.push(item);
  return list;
}

export type Edges<T> = Map<T, Set<T>>;

/** Returns whether the edge is new. */
export function connect<T>(edges: Edges<T>, from: T, to: T): boolean {
  const ends = cached(edges, from, () => new Set<T>());
  return ends.size < ends.add(to).size;
}

/** Everything reachable from `starts`, themselves included, nearest first. */
export function closure<T>(starts: Iterable<T>, next: (item: T) => Iterable<T> | undefined): Set<T> {
  const reached = new Set(starts);
  for (const item of reached) for (const neighbour of next(item) ?? []) reached.add(neighbour);
  return reached;
}
