import { outOfRange } from '../errors.js';
import { adopt, toList } from '../factories/to-list.js';
import { AutomaticBuilder } from '../factories/builder.js';
import { referenceKind } from '../generated/kinds.js';
import { toInteger, toPosition } from '../positions.js';
import { automaticType } from '../storage/automatic-type.js';
import { emptyOf, range, wrap } from '../storage/derive.js';
import { contentsOf, isBranded } from '../storage/instance.js';
import type { Kind, List, ListType, Methods, Source } from '../storage/types.js';

function isSpread(item: unknown): item is Source {
  if (Object(item) !== item) return false;
  if (isBranded(item)) return true;
  return (
    (item as { [Symbol.isConcatSpreadable]?: boolean })[Symbol.isConcatSpreadable] ?? Array.isArray(item)
  );
}

function joinAlike(type: ListType, kind: Kind, parts: List[]): List {
  if (kind === referenceKind) {
    // The native concat copies references in bulk, where a loop pays the collector's barrier for each.
    const [head, ...tail] = parts.map((part) => {
      const { store, length } = contentsOf(part);
      return length === store.length ? (store as unknown[]) : part.toArray();
    });
    const joined = head.concat(...tail);
    return wrap(type, kind, joined, joined.length);
  }
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  const target = kind.allocate(total);
  let offset = 0;
  for (const part of parts) {
    const { store, start, length } = contentsOf(part);
    kind.copy(store, start, length, target, offset);
    offset += length;
  }
  return wrap(type, kind, target, total);
}

/** The parts in a row: as that type if it holds them all, else in automatic storage. */
function join(type: ListType, allParts: List[]): List {
  const parts = allParts.filter((part) => part.length > 0).map(type.coerce);
  if (parts.length < 2) return parts[0] ?? emptyOf(type);
  const { type: firstType, kind } = contentsOf(parts[0]);
  // Another variant's kind may be one that automatic storage cannot read.
  const isUsable = firstType === type || firstType === automaticType;
  if (isUsable && parts.every((part) => contentsOf(part).kind === kind))
    return joinAlike(firstType, kind, parts);
  return parts.reduce((builder, part) => builder.addAll(part), new AutomaticBuilder()).build();
}

function replace(list: List, from: number, to: number, items: unknown[]): List {
  if (from === to && items.length === 0) return list;
  return join(contentsOf(list).type, [range(list, 0, from), adopt(items), range(list, to, list.length)]);
}

export const combining = {
  concat(...items) {
    const parts = [this];
    for (const item of items) parts.push(isSpread(item) ? toList('concat', item) : adopt([item]));
    return join(contentsOf(this).type, parts);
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
