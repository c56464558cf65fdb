import { List } from 'immutable';
import type { Element } from './elements.js';
import type { Contender } from './jobs.js';

export function immutableJs({
  isLow,
  isHigh,
  change,
  weigh,
  compare,
  make,
}: Element): Contender<List<unknown>> {
  const extra = make(0.3);
  return {
    from: (values) => List(values),
    jobs: {
      take: (list, cut) => list.take(cut),
      takeLast: (list, cut) => list.takeLast(cut),
      takeWhile: (list) => list.takeWhile(isLow),
      filter: (list) => list.filter(isLow),
      // It gives the failing part first.
      partition: (list) => list.partition(isHigh),
      map: (list) => list.map(change),
      flatMap: (list) => list.flatMap((value) => [value, value]),
      concat: (list, _cut, other) => list.concat(other),
      some: (list) => list.some(isHigh),
      sorted: (list) => list.sort(compare),
      distinct: (list) => List(new Set(list)),
      'for…of'(list) {
        let total = 0;
        for (const value of list) total += weigh(value);
        return total;
      },
      'index loop'(list) {
        let total = 0;
        for (let index = 0; index < list.size; index++) total += weigh(list.get(index));
        return total;
      },
      build: (_list, _cut, _other, values) =>
        List().withMutations((built) => {
          for (let index = 0; index < values.length; index++) built.push(values[index]);
        }),
      from: (_list, _cut, _other, values) => List(values),
      append: (list) => list.push(extra),
    },
  };
}
