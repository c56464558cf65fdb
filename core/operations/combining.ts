import { outOfRange } from '../errors.js';
import { toList } from '../factories/automatic.js';
import { AutomaticBuilder } from '../factories/builder.js';
import { toInteger, toPosition } from '../positions.js';
import { adopt, adoptAs } from '../storage/automatic.js';
import { emptyOf, range, retype, wrap } from '../storage/derive.js';
import { contentsOf, isBranded } from '../storage/instance.js';
import type { Kind, List, Methods, Source } from '../storage/types.js';

function isSpread(item: unknown): item is Source {
  if (Object(item) !== item) return false;
  if (isBranded(item)) return true;
  return (
    (item as { [Symbol.isConcatSpreadable]?: boolean })[Symbol.isConcatSpreadable] ?? Array.isArray(item)
  );
}

function joinAlike(kind: Kind, variant: Kind | undefined, parts: List[], total: number): List {
  const target = kind.stores.allocate(total);
  let offset = 0;
  for (const part of parts) {
    const { store, start, length } = contentsOf(part);
    kind.stores.copy(store, start, length, target, offset);
    offset += length;
  }
  return wrap(kind, variant, target, total);
}

/** The parts in a row: as `variant` if it holds them all, else in automatic storage. */
function join(variant: Kind | undefined, allParts: List[]): List {
  const parts: List[] = [];
  let total = 0;
  for (const part of allParts) {
    if (part.length === 0) continue;
    parts.push(variant && contentsOf(part).kind !== variant ? adoptAs(variant, part.toArray()) : part);
    total += part.length;
  }
  if (total === 0) return emptyOf(variant);

  const first = contentsOf(parts[0]);
  const { kind } = first;
  if (parts.some((part) => contentsOf(part).kind !== kind)) {
    return parts.reduce((builder, part) => builder.addAll(part), new AutomaticBuilder()).build();
  }
  const kept = kind === variant ? variant : undefined;
  if (parts.length > 1) return joinAlike(kind, kept, parts, total);
  return kept && !first.variant ? retype(first, kept) : parts[0];
}

function replace(list: List, from: number, to: number, items: unknown[]): List {
  if (from === to && items.length === 0) return list;
  return join(contentsOf(list).variant, [range(list, 0, from), adopt(items), range(list, to, list.length)]);
}

export const combining = {
  concat(...items) {
    const parts = [this];
    for (const item of items) parts.push(isSpread(item) ? toList('concat', item) : adopt([item]));
    return join(contentsOf(this).variant, parts);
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
