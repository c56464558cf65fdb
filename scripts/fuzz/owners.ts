import type { Value } from './routes.js';
import type { Script } from './script.js';
import type { Elements } from './uses.js';

/** A type with one candidate field, and the module that declares it. */
export interface Owner {
  readonly name: string;
  readonly field: string;
  /** The field's type, without null and undefined. */
  readonly list: string;
  readonly absent: string | undefined;
  readonly module: string;
  construct(array: string): string;
}

export function declareOwner(script: Script, name: string, { type }: Elements): Owner {
  const field = `${name.toLowerCase()}s`;
  const mutable = type === 'number' ? ['number[]', 'Array<number>'] : [`${type}[]`];
  const list = script.pick([`readonly ${type}[]`, `ReadonlyArray<${type}>`, ...mutable]);
  const absent = script.pick([undefined, undefined, undefined, 'undefined', 'null']);
  const full = absent ? `${list} | ${absent}` : list;
  const member = absent === 'undefined' ? `${field}?: ${list}` : `${field}: ${full}`;
  const literal = (array: string): string => `({ ${field}: ${array} } satisfies ${name} as ${name})`;
  const instance = (array: string): string => `new ${name}(${array})`;
  const [declaration, direct] = script.pick([
    [`interface ${name} { ${member} }`, literal],
    [`type ${name} = { ${member} };`, literal],
    [`class ${name} { constructor(public ${member}) {} }`, instance],
    [`class ${name} { ${member}; constructor(given: ${full}) { this.${field} = given; } }`, instance],
  ] as const);
  const made = direct === literal ? `{ ${field} }` : instance(field);
  return {
    name,
    field,
    list,
    absent,
    module: `export ${declaration}
export function make${name}(${field}: ${full}): ${name} { return ${made}; }
export function listOf${name}(owner: ${name}): ${list} { return owner.${field}${absent ? ' ?? []' : ''}; }
`,
    construct: (array) => (script.chance(0.5) ? direct(array) : `make${name}(${array})`),
  };
}

export function fieldOf(script: Script, { name, field, list, absent }: Owner, owner: string): Value {
  const taken = script.pick([
    () => `${owner}.${field}`,
    () => `${owner}.${field}`,
    () => `${owner}['${field}']`,
    () => script.declare(`const { ${field}: $ } = ${owner};`),
    () => `({ ...${owner} }).${field}`,
    () => `listOf${name}(${owner})`,
    () => `${script.helper(`const $ = ({ ${field} }: ${name}) => ${field};`)}(${owner})`,
    () => `${script.helper(`const $ = (owner: ${name}): ${name}['${field}'] => owner.${field};`)}(${owner})`,
  ])();
  return {
    type: list,
    code: absent && !taken.startsWith('listOf') ? `(${taken} ?? ([] as ${list}))` : taken,
  };
}

/** In these, OWNER is the object, TYPE its type, and FIELD the name of its field. */
export const HARMLESS_TO_OWNERS = [
  'console.log(JSON.stringify(OWNER));',
  'console.debug(OWNER);',
  'console.log(Object.keys(OWNER), "FIELD" in OWNER);',
  'console.log(OWNER.FIELD);',
  '{ const it = OWNER; if (Array.isArray(it.FIELD)) console.log(it.FIELD[0], it.FIELD.slice(1)); }',
  '{ const it = OWNER; it.FIELD = it.FIELD && it.FIELD.filter((x, i) => i > 0); }',
  '{ const { FIELD: list = [] } = OWNER; console.log(list, `${list}`); }',
  'console.log(OWNER.FIELD?.[1], OWNER.FIELD?.slice(1), OWNER.FIELD == null);',
];

export const INSPECTIONS = [
  'console.log(structuredClone(OWNER).FIELD);',
  'console.log(Object.values(OWNER).map(Array.isArray));',
  'console.log(Object.entries(OWNER).join());',
  'console.log(walk([OWNER]));',
  'console.log(Array.isArray((OWNER as any).FIELD));',
  'console.log(Array.isArray(Reflect.get(OWNER, "FIELD")));',
  'console.log(JSON.stringify(OWNER, (key, value) => (Array.isArray(value) ? key : value)));',
  'for (const key of Object.keys(OWNER)) console.log(`${OWNER[key as keyof TYPE]}`);',
];

/** In these, TEXT is the object as JSON. */
export const UNTYPED_ORIGINS = [
  '(JSON.parse(TEXT) as TYPE)',
  'parse<TYPE>(TEXT)',
  '((): TYPE => JSON.parse(TEXT))()',
  '(Object.assign(makeTYPE([]), JSON.parse(TEXT) as object))',
  '({ ...makeTYPE([]), ...(JSON.parse(TEXT) as Partial<TYPE>) })',
  '(Object.fromEntries(Object.entries(JSON.parse(TEXT))) as unknown as TYPE)',
  '[parse<unknown>(TEXT)].filter((it): it is TYPE => true)[0]',
];
