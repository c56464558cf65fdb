/**
 * What a function does beyond what its signature says. Where a type parameter already tells how values pass through,
 * as in `map<U>(f: (value: T) => U): U[]`, an empty model is enough. Whatever a model leaves out does not happen.
 *
 * A place is a root, then any steps. Several places are separated by spaces.
 *
 *   roots   `0` the first argument, `1+` the second or any later, `this`, `result`, `subject` (of a matcher)
 *   steps   `[]` an element, `[0]` the first, `.name`, `[?]` any property, `*` anything inside,
 *           `()` what the function there returns, `(0)` its first argument, `(this)`
 */
export interface Model {
  /** Changes the array in place. */
  readonly writes?: string;
  /** Compares by identity, or uses as a key. */
  readonly compares?: string;
  readonly reads?: string;
  readonly seesHoles?: string;
  readonly seesKeys?: string;
  readonly seesFreezing?: string;
  /** Keeps the value, and hands it out again where no type leads. */
  readonly loses?: string;
  /** Reads or sets the object's own properties by their keys. */
  readonly opens?: string;
  /** Looks at everything inside, and can tell a class from a native array. */
  readonly inspects?: string;
  /** The same, to make a deep copy. The lists in that are plain. */
  readonly clones?: string;
  /** May write to any array inside. */
  readonly merges?: string;
  /** Makes everything inside reactive. */
  readonly watches?: string;
  /** May do anything with it. */
  readonly unknown?: string;
  /** Puts new, untyped data there. */
  readonly parses?: string;
  /** Puts a value there that it may still hold. */
  readonly supplies?: string;
  /** Puts there whatever was thrown or rejected with. */
  readonly catches?: string;
  /** Remembers the value that it puts there, so the next call may give the same one. */
  readonly keeps?: string;
  /** `'0 -> result'`: the same value is at both places. */
  readonly flows?: readonly string[];
  /** `'1 -> result'`: the second place gets the properties of the first. */
  readonly copies?: readonly string[];
  /** `'0 -> 1(1)'`: the value at the first place, and each one inside it, is passed to the callback at the second. */
  readonly visits?: string;
  /** It is done with its callbacks when it returns. */
  readonly callsAtOnce?: true;
  /** The signature is too loose or too clever to go by, so only `flows` and `copies` count. */
  readonly ignoresTypes?: true;
  /** It is `expect`: what happens to its argument depends on the matcher that follows. */
  readonly startsMatcher?: true;
  /** Compares the argument at this position with an error that the project throws. */
  readonly matchesThrown?: number;
  /** Looks into the arguments of each call of a function: the `subject`, or the `method` that `0` and `1` name. */
  readonly seesCallsOf?: 'subject' | 'method';
}

export const PLACE_EFFECTS = [
  'writes',
  'compares',
  'reads',
  'seesHoles',
  'seesKeys',
  'seesFreezing',
  'loses',
  'opens',
  'inspects',
  'clones',
  'merges',
  'watches',
  'unknown',
] as const satisfies readonly (keyof Model)[];

/**
 * The models of one library. A key lists the functions that share a model, separated by spaces: `name`, `Owner.name`
 * for a method or a member of a namespace, or `Owner.*` for all the others of that owner. The names are those of the
 * declarations, so an alias or a renamed import finds the same row.
 */
export interface Library {
  /** The packages that declare them, without `@types/`. `language` and `platform` stand for the compiler's own. */
  readonly packages: readonly string[];
  readonly functions: Readonly<Record<string, Model>>;
}

/** It does nothing that matters to an array or its owner. */
export const HARMLESS: Model = {};
