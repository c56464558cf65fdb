export interface SkipReasonInfo {
  /** A doubt is a danger that could not be ruled out; best effort goes past it. The others are proven. */
  readonly doubt: boolean;
  readonly summary: string;
  readonly remedy: string;
}

/** Why a field is left alone, gravest first: a field with several reasons is reported under the first. */
export const SKIP_REASONS = {
  mutated: {
    doubt: false,
    summary: 'the array is written to',
    remedy: 'Assign a new array instead of writing in place, or keep the field as it is.',
  },
  'source-mutated': {
    doubt: false,
    summary: 'the array that was stored is written to afterwards',
    remedy: 'Store a copy, or finish the array before storing it.',
  },
  'shared-shape': {
    doubt: false,
    summary: 'the same property is also declared with a type that cannot change',
    remedy: 'Declare the other property as a readonly array too, or copy between the two shapes.',
  },
  'mixed-type': {
    doubt: false,
    summary: 'the field holds other things besides an array',
    remedy: 'Make it always an array, or migrate it by hand with isImmutableArray to tell the cases apart.',
  },
  'not-editable': {
    doubt: false,
    summary: 'a file that would have to change cannot be edited',
    remedy:
      'Only hand-written TypeScript modules are edited. Make that file one, or stop it from using the field.',
  },
  unconvertible: {
    doubt: false,
    summary: 'the field is used where no conversion can be written',
    remedy: 'Put the value in a local of its own at that place.',
  },
  'public-api': {
    doubt: false,
    summary: 'the field is part of what a published package exports',
    remedy: 'Pass --include-public when you are ready to change the API.',
  },
  identity: {
    doubt: true,
    summary: 'the identity of the array is observed',
    remedy: 'Compare contents, or use the owning object as the key.',
  },
  'untyped-owner': {
    doubt: true,
    summary: 'an object gets this type without being built by typed code',
    remedy: 'Build the object with a typed literal or a constructor where the data comes in.',
  },
  'owner-inspected': {
    doubt: true,
    summary: 'the owning object reaches code that looks into it without its type',
    remedy: 'Hand that code a plain object, or use --best-effort if it copes with immutable arrays.',
  },
  'computed-key': {
    doubt: true,
    summary: 'the field may be reached through a computed key',
    remedy: 'Name the field at that place.',
  },
  decorated: {
    doubt: true,
    summary: 'a decorator may read or fill the field',
    remedy: 'Use --best-effort if the decorator leaves the value alone.',
  },
  'untyped-value': {
    doubt: true,
    summary: 'a value of unknown type is stored in the field',
    remedy: 'Give the value an array type, checking it where it comes in.',
  },
  escapes: {
    doubt: true,
    summary: 'the array is shared with code that cannot be seen and may write to it',
    remedy: 'Pass a copy, or declare the other side as a readonly array.',
  },
  holes: {
    doubt: true,
    summary: 'the array may have holes',
    remedy: 'Fill the array, or build it with push or Array.from.',
  },
  'unanalysed-file': {
    doubt: true,
    summary: 'a file that cannot be analysed may use the field',
    remedy: 'Check that file, then use --best-effort; or bring it into the project as TypeScript.',
  },
  'copy-in-loop': {
    doubt: true,
    summary: 'a conversion would copy the same array on every turn of a loop',
    remedy: 'Add the signatures step, or read the field into a plain local before the loop.',
  },
  costly: {
    doubt: true,
    summary: 'every safe target would make the program slower',
    remedy: 'Try --steps all, or use --best-effort if that code is not hot after all.',
  },
  'joined-outside-chunk': {
    doubt: false,
    summary: 'the field can only change together with one outside the chunk',
    remedy: 'Migrate them in one command.',
  },
  'type-error': {
    doubt: false,
    summary: 'the change would cause a type error',
    remedy: 'Annotate the value at that place, or migrate the field by hand.',
  },
  'verify-failed': {
    doubt: false,
    summary: 'the --verify command failed once the field was migrated',
    remedy: 'Migrate it with --only and without --verify to see the whole failure, or leave it as it is.',
  },
} as const satisfies Record<string, SkipReasonInfo>;

export type SkipReason = keyof typeof SKIP_REASONS;
