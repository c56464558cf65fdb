import { freezeArray } from 'immutable-array-kit';
import type { Element, ElementName } from './elements.js';
import type { Contender, Job, Operation } from './jobs.js';

function plainJobs({
  isLow,
  isHigh,
  change,
  weigh,
  compare,
  make,
}: Element): Record<Operation, Job<readonly unknown[]>> {
  const extra = make(0.3);
  return {
    take: (list, cut) => list.slice(0, cut),
    takeLast: (list, cut) => list.slice(list.length - cut),
    takeWhile(list) {
      const end = list.findIndex(isHigh);
      return end < 0 ? list.slice() : list.slice(0, end);
    },
    filter: (list) => list.filter(isLow),
    partition(list) {
      const low: unknown[] = [];
      const high: unknown[] = [];
      for (let index = 0; index < list.length; index++) (isLow(list[index]) ? low : high).push(list[index]);
      return [low, high];
    },
    map: (list) => list.map(change),
    flatMap: (list) => list.flatMap((value) => [value, value]),
    concat: (list, _cut, other) => list.concat(other),
    some: (list) => list.some(isHigh),
    sorted: (list) => list.toSorted(compare),
    distinct: (list) => [...new Set(list)],
    'for…of'(list) {
      let total = 0;
      for (const value of list) total += weigh(value);
      return total;
    },
    'index loop'(list) {
      let total = 0;
      for (let index = 0; index < list.length; index++) total += weigh(list[index]);
      return total;
    },
    build(_list, _cut, _other, values) {
      const built = [];
      for (let index = 0; index < values.length; index++) built.push(values[index]);
      return built;
    },
    from: (_list, _cut, _other, values) => [...values],
    append: (list) => [...list, extra],
  };
}

export function plain(element: Element): Contender<readonly unknown[]> {
  return { from: (values) => values.slice(), jobs: plainJobs(element) };
}

/** The plain jobs, with every list a `FrozenArray`. */
export function frozen(element: Element): Contender<readonly unknown[]> {
  const jobs = plainJobs(element);
  for (const [operation, job] of Object.entries(jobs)) {
    jobs[operation as Operation] = (list, cut, other, values) => {
      const result = job(list, cut, other, values);
      if (operation === 'partition') for (const half of result as unknown[]) freezeArray(half);
      return freezeArray(result);
    };
  }
  return { from: (values) => freezeArray(values.slice()), jobs };
}

const typedArrays: Partial<Record<ElementName, unknown>> = {
  bytes: Uint8Array,
  int32: Int32Array,
  doubles: Float64Array,
  bigints: BigInt64Array,
};

/** Mutable, and so only a reference. Jobs that typed arrays have no way to do are left out. */
export function typed(element: Element, name: ElementName): Contender<Float64Array> | undefined {
  const Typed = typedArrays[name] as Float64ArrayConstructor | undefined;
  if (!Typed) return undefined;
  const shared = plainJobs(element) as unknown as Record<Operation, Job<Float64Array>>;
  const { take, takeLast, takeWhile, filter, map, some } = shared;
  return {
    from: (values) => new Typed(values as number[]),
    jobs: {
      ...{ take, takeLast, takeWhile, filter, map, some },
      partition: (list) => [list.filter(element.isLow), list.filter(element.isHigh)],
      concat(list, _cut, other) {
        const joined = new Typed(list.length + other.length);
        joined.set(list);
        joined.set(other, list.length);
        return joined;
      },
      sorted: (list) => list.toSorted(),
      distinct: (list) => new Typed(new Set(list)),
      'for…of': shared['for…of'],
      'index loop': shared['index loop'],
    },
  };
}
