import type { ImmutableArrayBuilder } from '../api/index.js';
import type { VariantConstructor } from '../api/constructors.js';
import { callback, checkInteger, checkLength, wrongType } from '../errors.js';
import { isBranded, isOwn, prototype } from '../storage/instance.js';
import type { List, ListType, Source } from '../storage/types.js';
import { keepShape } from '../v8.js';
import { checkSource, isTypedArray } from './sources.js';

export type Builder = ImmutableArrayBuilder<unknown>;
export type Constructor = VariantConstructor<unknown, List>;

/** The ways of making an array in which the types differ. */
interface Makers {
  readonly generate: (length: number, valueAt: (index: number) => unknown) => List;
  /** It may keep `values`. */
  readonly of: (values: unknown[]) => List;
  readonly convert: (operation: string, source: Source) => List;
}

function partOf(source: ArrayLike<unknown>, start: number, length: number): Source {
  if (typeof source?.length !== 'number') throw wrongType('copyFrom', 'an array-like', source);
  checkInteger('copyFrom', 'start', start, 0, source.length);
  const end = start + checkInteger('copyFrom', 'length', length, 0, source.length - start);
  if (isOwn(source)) return source.slice(start, end);
  if (isTypedArray(source)) return source.subarray(start, end);
  return Array.prototype.slice.call(source, start, end) as unknown[];
}

/** Gives a type its factories. */
export function createConstructor(
  type: ListType,
  TypeBuilder: new () => Builder,
  { generate, of, convert }: Makers,
): Constructor {
  const { variant } = type;
  const name = `Immutable${variant ?? ''}Array`;
  Object.freeze(TypeBuilder.prototype);
  keepShape(new TypeBuilder());

  const factories: Constructor = {
    of: (...values) => of(values),

    from(source: Source, transform?: (value: unknown, index: number) => unknown) {
      if (transform === undefined) return convert('from', source);
      return convert('from', Array.from(checkSource('from', source), callback('from', transform)));
    },

    generate: (length, valueAt) => generate(checkLength('generate', length), callback('generate', valueAt)),

    copyFrom: (source, start, length) => convert('copyFrom', partOf(source, start, length)),

    empty: () => type.empty,

    builder: () => new TypeBuilder(),

    build(fill) {
      const builder = new TypeBuilder();
      callback('build', fill)(builder);
      return builder.build();
    },

    [Symbol.hasInstance]: (value): value is List =>
      isBranded(value) && (!variant || (value as { variant?: string }).variant === variant),
  };

  // A function, because matchers such as `expect.any` insist on one.
  function constructor(): never {
    throw new TypeError(`${name} is not a constructor: use ${name}.of or ${name}.from`);
  }
  Object.defineProperties(constructor, {
    ...Object.getOwnPropertyDescriptors(factories),
    name: { value: name },
    prototype: { value: prototype },
  });
  return Object.freeze(constructor) as unknown as Constructor;
}
