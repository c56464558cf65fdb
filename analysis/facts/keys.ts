/**
 * One step into a value. A function counts as a container too: a call stores its arguments in the function, under
 * the keys of their positions, and loads the result from it.
 */
export type Key = string;

/** Any element of an array, a set or another iterable. */
export const ELEMENT: Key = '[]';
/** A property or element whose name is not known: `owner[key]`. */
export const ANY_PROPERTY: Key = '[?]';
/** Somewhere inside, at any depth. */
export const INSIDE: Key = '*';
export const RESULT: Key = '()';
export const RECEIVER: Key = '(this)';

export const isIndexName = (name: string): boolean => /^\d+$/.test(name);
export const propertyKey = (name: string): Key => (isIndexName(name) ? `[${name}]` : `.${name}`);
export const positionKey = (index: number): Key => `[${index}]`;

/** `(1)` is the second argument; `(1+)` is that one or any later. */
export const argumentKey = (index: number, orLater = false): Key => `(${index}${orLater ? '+' : ''})`;

/** Wherever the generic type with this name keeps the values of one of its type parameters. */
export const typeArgumentKey = (type: string, index: number): Key => `<${type} ${index}>`;

export function isArgumentKey(key: Key): boolean {
  return key[0] === '(' && key !== RESULT;
}

export function isCallKey(key: Key): boolean {
  return key[0] === '(';
}

/** A wildcard stands for one or more steps. */
export function isWildcard(key: Key): boolean {
  return key === INSIDE || key[0] === '<';
}

export function nameInKey(key: Key): string | undefined {
  return key[0] === '.' ? key.slice(1) : undefined;
}

export type Match = 'certain' | 'guess' | undefined;

/** Whether two keys, neither a wildcard, may name the same step. */
export function matchKeys(one: Key, other: Key): Match {
  if (one === other) return one === ANY_PROPERTY ? 'guess' : 'certain';
  if (isCallKey(one) || isCallKey(other)) return overlap(one, other) ? 'certain' : undefined;
  if (one === ANY_PROPERTY || other === ANY_PROPERTY) return 'guess';
  const areIndexes = one[0] === '[' && other[0] === '[';
  return areIndexes && (one === ELEMENT || other === ELEMENT) ? 'certain' : undefined;
}

function overlap(one: Key, other: Key): boolean {
  const reaches = (open: Key, key: Key): boolean =>
    open.endsWith('+)') && isCallKey(key) && firstIndexIn(key) >= firstIndexIn(open);
  return reaches(one, other) || reaches(other, one);
}

/** The number in `(2)`, `(2+)` or `[2]`. */
export function firstIndexIn(key: Key): number {
  return Number.parseInt(key.slice(1));
}

/** Two type arguments of one generic type, such as the value and the error of a result, are never the same place. */
export function areOtherTypeArguments(one: Key, other: Key): boolean {
  const typeIn = (key: Key): string => key.slice(0, key.lastIndexOf(' '));
  return one[0] === '<' && other[0] === '<' && one !== other && typeIn(one) === typeIn(other);
}
