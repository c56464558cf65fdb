export interface ArrayMethod {
  /**
   * - `receiver`: the array itself
   * - `selection`: a new array of some of its elements
   * - `array`: a new array that may hold other values
   * - `other`: anything else
   */
  readonly result: 'receiver' | 'selection' | 'array' | 'other';
  readonly mutates?: true;
  /** Takes time independent of the length. */
  readonly constant?: true;
  /** Tells a hole from `undefined`, or hands holes on. */
  readonly seesHoles?: true;
  /** Compares its first argument with the elements by identity. */
  readonly searches?: true;
  /** The position at which the callback is handed the array itself. */
  readonly arrayParameter?: number;
}

const VISITS = { arrayParameter: 2, seesHoles: true } as const;
const FINDS = { result: 'other', arrayParameter: 2 } as const;
const REDUCES = { result: 'other', arrayParameter: 3, seesHoles: true } as const;

/** Every method of an ES2023 array. */
export const ARRAY_METHODS: ReadonlyMap<string, ArrayMethod> = new Map<string, ArrayMethod>([
  ['at', { result: 'other', constant: true }],
  ['concat', { result: 'array', seesHoles: true }],
  ['copyWithin', { result: 'receiver', mutates: true }],
  ['entries', { result: 'other' }],
  ['every', { result: 'other', ...VISITS }],
  ['fill', { result: 'receiver', mutates: true }],
  ['filter', { result: 'selection', ...VISITS }],
  ['find', FINDS],
  ['findIndex', FINDS],
  ['findLast', FINDS],
  ['findLastIndex', FINDS],
  ['flat', { result: 'array', seesHoles: true }],
  ['flatMap', { result: 'array', ...VISITS }],
  ['forEach', { result: 'other', ...VISITS }],
  ['includes', { result: 'other', searches: true }],
  ['indexOf', { result: 'other', searches: true }],
  ['join', { result: 'other' }],
  ['keys', { result: 'other' }],
  ['lastIndexOf', { result: 'other', searches: true }],
  ['map', { result: 'array', ...VISITS }],
  ['pop', { result: 'other', mutates: true, constant: true }],
  ['push', { result: 'other', mutates: true, constant: true }],
  ['reduce', REDUCES],
  ['reduceRight', REDUCES],
  ['reverse', { result: 'receiver', mutates: true }],
  ['shift', { result: 'other', mutates: true }],
  ['slice', { result: 'selection', seesHoles: true }],
  ['some', { result: 'other', ...VISITS }],
  ['sort', { result: 'receiver', mutates: true }],
  ['splice', { result: 'selection', mutates: true }],
  ['toLocaleString', { result: 'other' }],
  ['toReversed', { result: 'selection' }],
  ['toSorted', { result: 'selection' }],
  ['toSpliced', { result: 'array' }],
  ['toString', { result: 'other' }],
  ['unshift', { result: 'other', mutates: true }],
  ['values', { result: 'other' }],
  ['with', { result: 'array' }],
]);

export function makesArray(method: ArrayMethod | undefined): boolean {
  return method?.result === 'selection' || method?.result === 'array';
}
