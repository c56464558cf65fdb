// A library that emits declarations must be able to write down every type that it infers from ours.
import { ImmutableArray, ImmutableFloat64Array } from 'immutable-array-kit';

const floats = ImmutableFloat64Array.of(1);

export const results = [
  floats.filter((value) => value === 1),
  floats.chunked(2),
  floats.asSequence(),
] as const;
export const factories = {
  ImmutableFloat64Array,
  from: ImmutableArray.from,
  builder: ImmutableFloat64Array.builder(),
};
export const concat = floats.concat.bind(floats);
export const flatten = <T>(array: ImmutableArray<T>) => array.flat();
