/** Runs an operation on `array`, calling `visit` from inside each of its callbacks. */
type CallbackOperation = (array: any, visit: () => void, type: any) => unknown;

function calling(name: string, answer: (value: any, index: number) => unknown): [string, CallbackOperation] {
  return [name, (array, visit) => array[name]((value, index) => (visit(), answer(value, index)))];
}

const mostly = (_: unknown, index: number) => index % 5 !== 1;
const scattered = (_: unknown, index: number) => (index * 7) % 11;

function* visiting(values: Iterable<unknown>, visit: () => void) {
  for (const value of values) yield (visit(), value);
}

/** The operations that hold a partial result while they run the caller's code. */
export const CALLBACK_OPERATIONS: [string, CallbackOperation][] = [
  ...['filter', 'filterNot', 'partition'].map((name) => calling(name, mostly)),
  ...['distinctBy', 'sortedBy', 'sortedByDescending', 'groupBy', 'associateBy'].map((name) =>
    calling(name, scattered),
  ),
  ...['map', 'mapNotNull'].map((name) => calling(name, (value) => value)),
  calling('flatMap', (value) => [value, value]),
  calling('toSorted', () => -1),
  calling('shuffled', () => 0.3),
  ['zip', (array, visit) => array.zip(array, (value) => (visit(), value))],
  ['generate', (array, visit, type) => type.generate(array.length, (index) => (visit(), array.get(index)))],
  ['from an iterator', (array, visit, type) => type.from(visiting(array, visit))],
  ['from with a transform', (array, visit, type) => type.from(array.toArray(), (value) => (visit(), value))],
  ['build', (array, visit, type) => type.build((builder) => builder.addAll(visiting(array, visit)))],
  [
    'a sequence',
    (array, visit) =>
      array
        .asSequence()
        .filter(() => (visit(), true))
        .toImmutableArray(),
  ],
];
