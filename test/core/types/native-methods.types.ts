import { ImmutableArray, type ImmutableFloat64Array } from 'immutable-array-kit';
import { accepts, typeOf } from './type-of.js';

declare const numbers: ImmutableArray<number>;
declare const floats: ImmutableFloat64Array;
declare const mixed: ImmutableArray<string | number | null>;
declare const roles: ImmutableArray<'admin' | 'guest'>;
declare const grid: ImmutableArray<ImmutableArray<number[]>>;
const isString = (value: unknown): value is string => typeof value === 'string';

// Reading
typeOf(numbers[0]).is<number>();
typeOf(numbers.at(0)).is<number | undefined>();
typeOf([...mixed]).is<(string | number | null)[]>();
typeOf([...roles.entries()]).is<[number, 'admin' | 'guest'][]>();
typeOf(roles.values()).is<ReturnType<ReadonlyArray<'admin' | 'guest'>['values']>>();
typeOf(null! as (typeof roles)[number]).is<'admin' | 'guest'>();
const [head, ...tail] = floats;
typeOf({ head, tail }).is<{ head: number; tail: number[] }>();

// Narrowing
typeOf(mixed.filter(isString)).is<ImmutableArray<string>>();
typeOf(mixed.filter(Boolean)).is<ImmutableArray<string | number | null>>();
typeOf(mixed.find(isString)).is<string | undefined>();
typeOf(mixed.findLast(isString)).is<string | undefined>();
if (mixed.every(isString)) accepts<ImmutableArray<string>>(mixed);
// @ts-expect-error not narrowed out here
accepts<ImmutableArray<string>>(mixed);
// @ts-expect-error as on a native array, the value must be of the element type
roles.includes('owner');

// reduce
typeOf(numbers.reduce((a, b) => a + b)).is<number>();
typeOf(floats.reduce((a, b) => a + b, 0)).is<number>();
typeOf(numbers.reduce((text, value) => text + value, '')).is<string>();
typeOf(numbers.reduceRight<string[]>((all, value) => [...all, `${value}`], [])).is<string[]>();

// map, flatMap and flat
typeOf(numbers.map(String)).is<ImmutableArray<string>>();
accepts<ImmutableArray<{ role: 'admin' }>>(numbers.map(() => ({ role: 'admin' })));
accepts<ImmutableArray<[number, number]>>(numbers.map((value) => [value, value]));
typeOf(numbers.flatMap((value) => [`${value}`])).is<ImmutableArray<string>>();
typeOf(numbers.flatMap((value) => `${value}`)).is<ImmutableArray<string>>();
typeOf(numbers.flatMap((value) => (value ? [value] : []))).is<ImmutableArray<number>>();
typeOf(numbers.flatMap((value) => (value ? value : [value]))).is<ImmutableArray<number>>();
typeOf(numbers.flatMap((value) => (value ? floats : []))).is<ImmutableArray<number>>();
typeOf(numbers.flatMap(() => roles)).is<ImmutableArray<'admin' | 'guest'>>();
typeOf(numbers.flatMap(() => grid.first())).is<ImmutableArray<number[]>>();
typeOf(grid.flat(0)).is<typeof grid>();
typeOf(grid.flat()).is<ImmutableArray<number[]>>();
typeOf(grid.flat(2)).is<ImmutableArray<number>>();
typeOf(ImmutableArray.of(floats).flat()).is<ImmutableArray<number>>();
typeOf(ImmutableArray.of<string | readonly boolean[]>().flat()).is<ImmutableArray<string | boolean>>();
accepts<ImmutableArray<number>>(ImmutableArray.of([1]).flat(5));

export function flatten<T>(native: ImmutableArray<T[]>, nested: ImmutableArray<ImmutableArray<T>>) {
  accepts<ImmutableArray<T>>(native.flat());
  accepts<ImmutableArray<T>>(nested.flat());
  accepts<ImmutableArray<T>>(nested.flatMap((inner) => inner));
}

// Results flow into the standard library
typeOf(new Map(roles.map((role) => [role, 1]))).is<Map<'admin' | 'guest', number>>();
typeOf(Object.fromEntries(floats.map((value) => ['key', value]))).is<{ [key: string]: number }>();
typeOf(Promise.all(floats.map(async (value) => value))).is<Promise<number[]>>();
typeOf(Math.max(...floats)).is<number>();

// A fallback or a branch keeps the methods callable
declare const optional: { roles?: typeof roles; floats?: ImmutableFloat64Array };
typeOf((optional.roles ?? ImmutableArray.empty()).filter(Boolean)).is<typeof roles>();
typeOf((optional.floats ?? numbers).find((value) => value > 0)).is<number | undefined>();
typeOf((optional.floats ? floats : floats.map((value) => -value)).reduce((a, b) => a + b)).is<number>();

// New values
typeOf(roles.concat('admin', ['guest'], roles, [] as const)).is<typeof roles>();
typeOf(roles.concat(ImmutableArray.of('admin'))).is<typeof roles>();
typeOf(roles.with(0, 'guest').toSpliced(0, 1, 'admin').toSpliced(1)).is<typeof roles>();
// @ts-expect-error a string is not a number
numbers.concat(['one']);
// @ts-expect-error a native concat would not spread it
[1].concat(numbers);

// Contextual typing of the factories
type Roles = typeof roles;
accepts<Roles>(ImmutableArray.of('admin'));
accepts<Roles | undefined>(ImmutableArray.from(['admin', 'guest']));
accepts<Roles>(ImmutableArray.from([]));
accepts<Roles>(ImmutableArray.empty());
accepts<Roles>(ImmutableArray.generate(2, () => 'admin'));
accepts<Roles>(ImmutableArray.from(numbers, () => 'guest'));
accepts<Roles>(ImmutableArray.build((builder) => builder.add('admin')));
accepts<ImmutableArray<(value: number) => string>>(ImmutableArray.of((value) => value.toFixed()));
accepts<ImmutableArray<[string, number]>>(ImmutableArray.from([['a', 1]]));
accepts<ImmutableArray<'a' | 1 | [2]>>(ImmutableArray.of('a', 1, [2]));
accepts<ImmutableArray<string | number>>(ImmutableArray.of(...roles, ...floats));
typeOf(ImmutableArray.of('a', 1)).is<ImmutableArray<string | number>>();
typeOf(ImmutableArray.from(floats)).is<ImmutableArray<number>>();
typeOf(ImmutableArray.from(new Map<string, number>())).is<ImmutableArray<[string, number]>>();

// Bridges
typeOf(floats.toArray()).is<number[]>();
typeOf(roles.asReadonlyArray()).is<readonly ('admin' | 'guest')[]>();
