/**
 * The sorts of value that automatic storage keeps apart, each with reads and writes of its own. Loops branch on
 * this number rather than on the kind, because a small integer is cheaper to compare than an object.
 */
export const enum Tag {
  References,
  /** Both `int32` and `uint8`. */
  Integers,
  Doubles,
  Booleans,
  BigInts,
  /** A kind that only a variant uses, or a collector that has no values yet. */
  None,
}
