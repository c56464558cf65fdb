import { outOfRange } from '../errors.js';
import { toList } from '../factories/automatic.js';
import { AutomaticBuilder } from '../factories/builder.js';
import { toInteger, toPosition } from '../positions.js';
import { automaticType } from '../storage/automatic-type.js';
import { adopt, adoptAs } from '../storage/automatic.js';
import { emptyOf, range, retype, wrap } from '../storage/derive.js';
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
  let parts = allParts.filter((part) => part.length > 0);
  if (parts.length === 0) return emptyOf(type);
  if (type.kind)
    parts = parts.map((part) => (contentsOf(part).kind === type.kind ? part : adoptAs(type, part.toArray())));

  const first = contentsOf(parts[0]);
  const { kind } = first;
  const isKept = kind === type.kind;
  if (parts.length === 1) return isKept && first.type !== type ? retype(first, type) : parts[0];
  if ((isKept || first.type === automaticType) && parts.every((part) => contentsOf(part).kind === kind)) {
    return joinAlike(isKept ? type : automaticType, kind, parts);
  }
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
