import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { EXPRESSIONS } from '../../analysis/facts/expressions.js';
import { walk } from '../../analysis/syntax/nodes.js';
import { ROUTES } from '../../scripts/fuzz/routes.js';
import { Script } from '../../scripts/fuzz/script.js';
import { verdictsOn } from './verdicts.js';

// These need an asynchronous function or a class around them, so the generator of programs has no use for them.
const MORE_ROUTES = [
  (_, code) => `(await Promise.resolve(${code}))`,
  (s, code, type) =>
    `new ${s.declare(`class $Base { constructor(readonly held: unknown) {} }\nclass $ extends $Base { constructor() { super(${code}); } }`)}().held as ${type}`,
  (s, code) => `new ${s.declare(`class $ { #held = ${code}; take() { return this.#held; } }`)}().take()`,
];

const PRELUDE = `export interface Order { items: readonly string[] }
const yes = (): boolean => true;
function fail(): never { throw new Error(); }
const order: Order = { items: ['tea'] };`;

const [LIST, OWNER] = ['readonly string[]', 'Order'];

/** What is sent along each route, what is done at its end, and the verdicts that this must give. */
const TRIALS = {
  'an array that is read': {
    value: 'order.items',
    type: LIST,
    use: 'console.log(IT.length);',
    asClass: [],
    asFrozen: [],
  },
  'an array that is written to': {
    value: 'order.items',
    type: LIST,
    use: '(IT as string[]).pop();',
    asClass: ['mutated'],
    asFrozen: ['mutated'],
  },
  'an array that is stored and then written to': {
    before: 'const source = ["jam"];',
    value: 'source',
    type: 'string[]',
    use: 'order.items = IT; source.pop();',
    asClass: ['source-mutated'],
    asFrozen: ['source-mutated'],
  },
  'an owner that is inspected': {
    value: '(order as unknown)',
    type: 'unknown',
    use: 'structuredClone(IT);',
    asClass: ['owner-inspected'],
    asFrozen: [],
  },
  'an owner that was parsed': {
    value: '(JSON.parse("{}") as unknown)',
    type: 'unknown',
    use: `console.log(IT as ${OWNER});`,
    asClass: ['untyped-owner'],
    asFrozen: [],
  },
};

const routes = [...ROUTES, ...MORE_ROUTES];

function programFor(route, { before = '', value, type, use }) {
  const script = new Script(1);
  script.helper = (declaration) => script.declare(declaration, 'f');
  const end = route(script, value, type);
  return [PRELUDE, before, ...script.lines, use.replace('IT', () => `(${end})`)].join('\n');
}

describe.each(Object.entries(TRIALS))('%s', (_, trial) => {
  const texts = routes.map((route) => programFor(route, trial));
  let verdicts;
  beforeAll(() => {
    verdicts = verdictsOn(new Map(texts.map((text, index) => [`route-${index}`, { 'main.ts': text }])));
  });

  test.each(texts.map((text, index) => [index, text]))('by route %i', (index, text) => {
    const { asClass, asFrozen, typeErrors } = verdicts.get(`route-${index}`);
    const first = { asClass: asClass.slice(0, 1), asFrozen: asFrozen.slice(0, 1), typeErrors };
    expect(first, text).toEqual({ asClass: trial.asClass, asFrozen: trial.asFrozen, typeErrors: [] });
  });
});

test('the routes use every kind of expression that can hand an object on', () => {
  const used = new Set();
  for (const route of routes) {
    const file = ts.createSourceFile(
      'main.ts',
      programFor(route, TRIALS['an array that is read']),
      ts.ScriptTarget.Latest,
    );
    walk(file, (node) => void used.add(node.kind));
  }
  const makesPrimitive = /Literal$|(Null|True|False)Keyword|Unary|^(Delete|TypeOf|Void|Omitted)/;
  // Tags are in the engine's React cases. The others come from outside, or only from the compiler's own transforms.
  const isElsewhere = /^Jsx|^(MetaProperty|ImportKeyword|CommaList|PartiallyEmitted)/;
  const unused = Object.keys(EXPRESSIONS).filter((name) => !used.has(ts.SyntaxKind[name]));
  expect(unused.filter((name) => !makesPrimitive.test(name) && !isElsewhere.test(name))).toEqual([]);
});
