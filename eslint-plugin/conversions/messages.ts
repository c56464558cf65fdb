import type { Finding } from '../shared/define-rule.js';

export const CONVERSION_MESSAGES = {
  alreadyImmutable: '`{{operand}}` is of this type already, so the conversion returns it as it is.',
  roundTrip: '`{{operand}}` is copied to a plain array only to be converted back.',
  roundTripToPlain:
    '`{{operand}}` is converted only to be converted back. `Array.from` makes one copy, not two.',
  detour: '`{{operand}}` has its own `{{method}}`, which spares the two conversions around it.',
  onlyRead: '`{{operand}}` can be read here as it is, without a conversion.',
  repeated: 'This copies the same array, `{{operand}}`, on every turn. Convert it once, before the loop.',
  remove: 'Remove the conversion.',
};

export type ConversionMessage = keyof typeof CONVERSION_MESSAGES;
export type ConversionFinding = Finding<ConversionMessage> | undefined;
