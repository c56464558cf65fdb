import ts from 'typescript';

export interface Variant {
  readonly name: string;
  /** Set where the variant takes less than a plain array, which in V8 already keeps numbers unboxed. */
  readonly saving?: { readonly bytes: number; readonly insteadOf: number; readonly fromLength: number };
}

const integers = (name: string, bits: number, min: number): Variant & { min: number; max: number } => ({
  name,
  min,
  max: min + 2 ** bits - 1,
  saving: { bytes: bits / 8, insteadOf: 8, fromLength: bits === 8 ? 64 : 160 },
});

/** Smallest first. */
const NARROW = [
  integers('ImmutableUint8Array', 8, 0),
  integers('ImmutableInt8Array', 8, -(2 ** 7)),
  integers('ImmutableUint16Array', 16, 0),
  integers('ImmutableInt16Array', 16, -(2 ** 15)),
  integers('ImmutableInt32Array', 32, -(2 ** 31)),
  integers('ImmutableUint32Array', 32, 0),
];
const FLOAT64: Variant = { name: 'ImmutableFloat64Array' };
const BOOLEAN: Variant = {
  name: 'ImmutableBooleanArray',
  saving: { bytes: 1, insteadOf: 8, fromLength: 64 },
};
const BIGINT64: Variant = {
  name: 'ImmutableBigInt64Array',
  saving: { bytes: 8, insteadOf: 32, fromLength: 16 },
};

/** The variant for any list of this element type. An enum, a brand or a union of literals would lose its type. */
export function variantFor(element: ts.Type | undefined): Variant | undefined {
  if (element?.flags === ts.TypeFlags.Number) return FLOAT64;
  if (element?.flags === ts.TypeFlags.BigInt) return BIGINT64;
  return element && element.flags & ts.TypeFlags.Boolean ? BOOLEAN : undefined;
}

/** The smallest variant that the written values prove to be enough; undefined for bigints that may not fit. */
export function narrowed(variant: Variant, values: readonly ts.Expression[]): Variant | undefined {
  const literals = values.map(literalValue);
  if (variant === BIGINT64) {
    const fits = (value: unknown): boolean => typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
    return literals.length > 0 && literals.every(fits) ? variant : undefined;
  }
  const isInteger = (value: unknown): value is number => Number.isInteger(value) && !Object.is(value, -0);
  if (variant !== FLOAT64 || literals.length === 0 || !literals.every(isInteger)) return variant;
  return NARROW.find(({ min, max }) => literals.every((value) => min <= value && value <= max)) ?? variant;
}

export function literalValue(node: ts.Expression): number | bigint | undefined {
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  const isNegation = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  const value = isNegation ? literalValue(node.operand) : undefined;
  return value === undefined ? undefined : -value;
}
