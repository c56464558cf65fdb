import type { Model } from './model.js';

/** What a library does with an immutable array, where its types would suggest something else. */
export interface ClassSupport {
  readonly packages?: RegExp;
  readonly functions?: RegExp;
  /**
   * - `copes`: it works as with a native array, or fails loudly in a test.
   * - `inspects`: it looks for native arrays, even in an argument whose type it keeps.
   * - `observes`: it makes the elements of a native array reactive, and not those of an immutable one.
   * - `redacts`: it copes, unless it is told to hide something that lies inside an array.
   */
  readonly treatment: 'copes' | 'inspects' | 'observes' | 'redacts';
  /** It copes with an array that lies anywhere else in the argument. `''` is the argument itself. */
  readonly onlyAt?: RegExp;
}

const LOOKS_INSIDE = ['inspects', 'clones', 'merges', 'watches', 'opens', 'unknown'] as const;
const LODASH = /^lodash(-es|\.\w+)?$/;

/** The first row that matches a call applies. docs/other-libraries.md has what was observed of each. */
const SUPPORT: readonly ClassSupport[] = [
  {
    packages: /^(vitest|@vitest\/.*|jest|@jest\/.*|expect|expect-type|chai|sinon|@testing-library\/.*)$/,
    treatment: 'copes',
  },
  { functions: /^(expect|assert)$/, treatment: 'copes' },

  { functions: /^\$state$/, treatment: 'observes' },
  {
    packages: /^mobx$/,
    functions: /^(observable|makeAutoObservable|extendObservable)$/,
    treatment: 'observes',
  },
  { packages: /^(vue|@vue\/.*)$/, functions: /^(reactive|ref)$/, treatment: 'observes' },
  { packages: /^(vue|@vue\/.*|react|react-dom|immer|redux|@reduxjs\/toolkit|zustand)$/, treatment: 'copes' },
  { packages: /^preact$/, functions: /^use[A-Z]/, treatment: 'copes' },

  { packages: LODASH, functions: /^(flatten(Deep|Depth)?)$/, treatment: 'inspects', onlyAt: /^(\[\])+$/ },
  {
    packages: LODASH,
    functions: /^(castArray|concat|isArray|isEmpty|keys|values|entries|toPairs|mapValues|at|pick|omit)$/,
    treatment: 'inspects',
    onlyAt: /^$/,
  },
  { packages: LODASH, treatment: 'copes' },

  { packages: /^(clsx|classnames)$/, treatment: 'inspects', onlyAt: /^(\[\])*$/ },
  { packages: /^axios$/, treatment: 'inspects', onlyAt: /^\.params\b/ },
  { packages: /^(knex|papaparse|superjson)$/, treatment: 'inspects' },
  { packages: /^mongodb$/, functions: /^(insert|update|replace|find|delete|bulk)/, treatment: 'inspects' },
  { packages: /^(yaml|fast-deep-equal|deep-freeze)$/, treatment: 'copes' },

  { packages: /^pino$/, treatment: 'redacts' },
  // Loggers, and the HTTP responses that only call JSON.stringify.
  { functions: /^(log|trace|debug|verbose|info|warn|error|fatal|json)$/, treatment: 'copes' },
  { packages: /^(express|express-serve-static-core|fastify)$/, functions: /^send$/, treatment: 'copes' },
];

/** Where no row matches, a function copes if its model says that it never looks into what it is given. */
export function classSupportOf(
  packageName: string,
  functionName: string,
  model?: Model,
): ClassSupport | undefined {
  const row = SUPPORT.find(
    ({ packages, functions }) =>
      (packages?.test(packageName) ?? true) && (functions?.test(functionName) ?? true),
  );
  const looksInside = (effect: (typeof LOOKS_INSIDE)[number]): boolean => model?.[effect] !== undefined;
  return row ?? (model && !LOOKS_INSIDE.some(looksInside) ? { treatment: 'copes' } : undefined);
}
