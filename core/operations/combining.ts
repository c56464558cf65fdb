import { callback, outOfRange } from '../errors.js';
import { adopt, toList } from '../factories/to-list.js';
import { toInteger, toPosition } from '../positions.js';
import { automaticType } from '../storage/automatic-layouts.js';
import { addAll, collected, createCollector } from '../storage/collector.js';
import { range, wrap } from '../storage/derive.js';
import { contentsOf, isBranded, isOwn, layoutOf, lengthOf } from '../storage/instance.js';
import { BULK_COPY_LENGTH } from '../storage/limits.js';
import type { Layout, List, ListType, Methods } from '../storage/types.js';

function plainStoreOf(list: List): unknown[] {
  const { kind, store, start, length } = contentsOf(list);
  return (length === store.length ? store : kind.cut(store, start, length)) as unknown[];
}

/** Joins two or more lists that all have the kind of store that `layout` has. */
function joinAlike(layout: Layout, lists: List[]): List {
  let total = 0;
  for (const list of lists) total += lengthOf(list);
  if (total > BULK_COPY_LENGTH && total <= layout.kind.element.plainLimit) {
    return wrap(layout, plainStoreOf(lists[0]).concat(...lists.slice(1).map(plainStoreOf)), total);
  }
  const target = layout.kind.allocate(total);
  let offset = 0;
  for (const list of lists) {
    const { kind, store, start, length } = contentsOf(list);
    kind.copy(store, start, length, target, offset);
    offset += length;
  }
  return wrap(layout, target, total);
}

/** The lists in a row: as that type if it holds them all, else in automatic storage. */
function join(type: ListType, allLists: List[]): List {
  const lists = allLists.filter((list) => list.length > 0).map(type.coerce);
  if (lists.length < 2) return lists[0] ?? type.empty;
  const layout = layoutOf(lists[0]);
  // Another variant's kind may be one that automatic storage cannot read.
  const isUsable = layout.type === type || layout.type === automaticType;
  if (isUsable && lists.every((list) => layoutOf(list).kind === layout.kind)) return joinAlike(layout, lists);
  const collector = createCollector(0);
  for (const list of lists) addAll(collector, list);
  return collected(collector);
}

/** What `concat` adds for one argument. The native method decides what to spread, by `Symbol.isConcatSpreadable`. */
function spread(item: unknown): List {
  return toList('concat', isBranded(item) ? item : ([] as unknown[]).concat(item));
}

/** The list with `values`, which it takes ownership of, in place of the elements from `from` up to `to`. */
function replace(list: List, from: number, to: number, values: unknown[]): List {
  if (from === to && values.length === 0) return list;
  const { layout, kind, length } = contentsOf(list);
  const kept = length - (to - from);
  // If no element stays, automatic storage chooses afresh.
  if (kept === 0) return layout.type.coerce(adopt(values));
  const store = kind.splice(list, from, to, values);
  if (store) return wrap(layout, store, kept + values.length);
  return join(layout.type, [range(list, 0, from), adopt(values), range(list, to, length)]);
}

function replaceOne(list: List, position: number, value: unknown): List {
  return Object.is(list.get(position), value) ? list : replace(list, position, position + 1, [value]);
}

/** The position that an integer names, counting from the end if it is negative. It may be at most `last`. */
function checkedPosition(operation: string, index: number, length: number, last = length - 1): number {
  if (!Number.isInteger(index) || index < -length || index > last) throw outOfRange(operation, index, length);
  return toPosition(index, length);
}

export const combining = {
  concat(...items) {
    const layout = layoutOf(this);
    // The two commonest calls need none of the arrays and checks in `join`.
    if (items.length === 1) {
      const other = items[0];
      if (Object(other) !== other) return this.append(other);
      if (isOwn(other) && layoutOf(other).kind === layout.kind && lengthOf(this) > 0 && lengthOf(other) > 0)
        return joinAlike(layout, [this, other]);
    }
    return join(layout.type, [this, ...items.map(spread)]);
  },

  append(...values) {
    return replace(this, lengthOf(this), lengthOf(this), values);
  },

  prepend(...values) {
    return replace(this, 0, 0, values);
  },

  insert(index, ...values) {
    const position = checkedPosition('insert', index, this.length, this.length);
    return replace(this, position, position, values);
  },

  removeAt(index) {
    const position = checkedPosition('removeAt', index, this.length);
    return replace(this, position, position + 1, []);
  },

  update(index, transform) {
    const change = callback('update', transform);
    const position = checkedPosition('update', index, this.length);
    return replaceOne(this, position, change(this.get(position), position, this));
  },

  with(index, value) {
    return replaceOne(this, checkedPosition('with', toInteger(index), this.length), value);
  },

  toSpliced(start, deleteCount, ...items) {
    const { length } = this;
    const from = toPosition(start, length);
    // With only a start, everything after it goes; an explicit undefined count means 0.
    const count = arguments.length === 1 ? length : Math.max(toInteger(deleteCount), 0);
    return replace(this, from, toPosition(from + count, length), items);
  },
} satisfies Partial<Methods>;
