import {
  ImmutableArray,
  ImmutableBigInt64Array,
  ImmutableBooleanArray,
  ImmutableFloat64Array,
  ImmutableInt32Array,
  ImmutableUint8Array,
  type ImmutableArrayConstructor,
} from 'immutable-array-kit';
import type { Element, ElementName } from './elements.js';
import type { Contender } from './jobs.js';

type List = ImmutableArray<unknown>;

const variants: Partial<Record<ElementName, unknown>> = {
  booleans: ImmutableBooleanArray,
  bytes: ImmutableUint8Array,
  int32: ImmutableInt32Array,
  doubles: ImmutableFloat64Array,
  bigints: ImmutableBigInt64Array,
};

function contender(Type: ImmutableArrayConstructor, element: Element): Contender<List> {
  const { isLow, isHigh, change, weigh, sortKey } = element;
  const extra = element.make(0.3);
  return {
    from: (values) => Type.from(values),
    jobs: {
      take: (list, cut) => list.take(cut),
      takeLast: (list, cut) => list.takeLast(cut),
      takeWhile: (list) => list.takeWhile(isLow),
      filter: (list) => list.filter(isLow),
      partition: (list) => list.partition(isLow),
      map: (list) => list.map(change),
      flatMap: (list) => list.flatMap((value) => [value, value]),
      concat: (list, _cut, other) => list.concat(other),
      some: (list) => list.some(isHigh),
      sorted: (list) => (sortKey ? list.sortedBy(sortKey) : (list as ImmutableArray<number>).sorted()),
      distinct: (list) => list.distinct(),
      'for…of'(list) {
        let total = 0;
        for (const value of list) total += weigh(value);
        return total;
      },
      'index loop'(list) {
        let total = 0;
        for (let index = 0; index < list.length; index++) total += weigh(list.get(index));
        return total;
      },
      build(_list, _cut, _other, values) {
        const builder = Type.builder();
        for (let index = 0; index < values.length; index++) builder.add(values[index]);
        return builder.build();
      },
      from: (_list, _cut, _other, values) => Type.from(values),
      append: (list) => list.append(extra),
    },
  };
}

/** The element's own variant where there is one. */
export function kit(element: Element, name: ElementName): Contender<List> {
  return contender((variants[name] ?? ImmutableArray) as ImmutableArrayConstructor, element);
}

/** `ImmutableArray` choosing its own storage, for the elements that `kit` runs on a variant. */
export function automatic(element: Element, name: ElementName): Contender<List> | undefined {
  return name in variants ? contender(ImmutableArray, element) : undefined;
}
