import { outOfRange } from '../errors.js';
import { adopt, toList } from '../factories/to-list.js';
import { toInteger, toPosition } from '../positions.js';
import { automaticType } from '../storage/automatic-type.js';
import { addAll, collected, createCollector } from '../storage/collector.js';
import type { Contents } from '../storage/contents.js';
import { emptyOf, range, wrap } from '../storage/derive.js';
import { contentsOf, isBranded, isOwn } from '../storage/instance.js';
import { BULK_COPY_LENGTH } from '../storage/limits.js';
import type { List, ListType, Methods, Source } from '../storage/types.js';

function isSpread(item: unknown): item is Source {
  if (Object(item) !== item) return false;
  if (isBranded(item)) return true;
  return (
    (item as { [Symbol.isConcatSpreadable]?: boolean })[Symbol.isConcatSpreadable] ?? Array.isArray(item)
  );
}

function plainStoreOf({ kind, store, start, length }: Contents): unknown[] {
  return (length === store.length ? store : kind.cut(store, start, length)) as unknown[];
}

/** Joins two or more parts of one kind, as the type of the first. */
function joinAlike(parts: Contents[]): List {
  const { type, kind } = parts[0];
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  if (total > BULK_COPY_LENGTH && total <= kind.element.shortLimit) {
    const [head, ...tail] = parts.map(plainStoreOf);
    return wrap(type, kind, head.concat(...tail), total);
  }
  const target = kind.allocate(total);
  let offset = 0;
  for (const { store, start, length } of parts) {
    kind.copy(store, start, length, target, offset);
    offset += length;
  }
  return wrap(type, kind, target, total);
}

/** The lists in a row: as that type if it holds them all, else in automatic storage. */
function join(type: ListType, allLists: List[]): List {
  const lists = allLists.filter((list) => list.length > 0).map(type.coerce);
  if (lists.length < 2) return lists[0] ?? emptyOf(type);
  const parts = lists.map(contentsOf);
  const { type: firstType, kind } = parts[0];
  // Another variant's kind may be one that automatic storage cannot read.
  const isUsable = firstType === type || firstType === automaticType;
  if (isUsable && parts.every((part) => part.kind === kind)) return joinAlike(parts);
  const collector = createCollector(0);
  for (const list of lists) addAll(collector, list);
  return collected(collector);
}

function replace(list: List, from: number, to: number, items: unknown[]): List {
  if (from === to && items.length === 0) return list;
  return join(contentsOf(list).type, [range(list, 0, from), adopt(items), range(list, to, list.length)]);
}

export const combining = {
  concat(...items) {
    const head = contentsOf(this);
    // The commonest call needs none of the arrays and checks below.
    if (items.length === 1 && isOwn(items[0])) {
      const tail = contentsOf(items[0]);
      if (head.kind === tail.kind && head.length > 0 && tail.length > 0) return joinAlike([head, tail]);
    }
    const parts = [this];
    for (const item of items) parts.push(isSpread(item) ? toList('concat', item) : adopt([item]));
    return join(head.type, parts);
  },

  with(index, value) {
    const { length } = this;
    const relative = toInteger(index);
    if (relative < -length || relative >= length) throw outOfRange('with', index, length);
    const position = toPosition(relative, length);
    return replace(this, position, position + 1, [value]);
  },

  toSpliced(start, deleteCount, ...items) {
    const { length } = this;
    const from = toPosition(start, length);
    // With only a start, everything after it goes; an explicit undefined count means 0.
    const count = arguments.length === 1 ? length : Math.max(toInteger(deleteCount), 0);
    return replace(this, from, toPosition(from + count, length), items);
  },
} satisfies Partial<Methods>;
