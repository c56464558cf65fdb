import { ImmutableInt8Array } from 'immutable-array-kit';
import type * as esm from 'immutable-array-kit' with { 'resolution-mode': 'import' };

// What a CommonJS module makes, an ES module accepts.
export const bytes: esm.ImmutableInt8Array = ImmutableInt8Array.of(1);
export const numbers: esm.ImmutableArray<number> = ImmutableInt8Array.of(1);
