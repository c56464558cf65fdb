import { beforeAll, describe, expect, test } from 'vitest';
import { MAX_ARRAY_STATES, MAX_REMOTE_STATES } from '../../analysis/checks/array-flow.js';
import { MAX_HOLDERS, MAX_ROUTE_STATES } from '../../analysis/checks/owner-routes.js';
import { MAX_ASSUMPTION_STATES, MAX_OWNER_STATES } from '../../analysis/checks/owners.js';
import { MAX_EXACT_PATH, MAX_PATH } from '../../analysis/solve/solver.js';
import { MAX_CONTENTS } from '../../analysis/solve/static-types.js';
import { verdictsOn } from './verdicts.js';

const ORDER = `export interface Order { items: readonly string[] }\nconst order: Order = { items: ['tea'] };\n`;

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Hands `first` through variables of one type, to one that is named `last`. Each takes two states. */
const chain = (count, type, first) =>
  `const v0: ${type} = ${first};\n${times(count, (i) => `const v${i + 1}: ${type} = v${i};`)}\nconst last = v${count};\n`;

/** In each, the danger lies just beyond a limit. With `true`, it is one for a frozen array too. */
const PAST_A_LIMIT = {
  'the states of an array': [
    true,
    `${chain(MAX_ARRAY_STATES / 2 + 1, 'readonly string[]', 'order.items')}(last as string[]).pop();`,
  ],
  'the states beyond a guess': [
    false,
    `const bag: Record<string, any> = {};\nbag[String(1)] = order.items;\n${chain(MAX_REMOTE_STATES / 2 + 1, 'any', 'bag[String(1)]')}last.pop();`,
  ],
  'the length of an exact path': [
    true,
    `const box = ${'['.repeat(MAX_EXACT_PATH + 1)}order.items as string[]${']'.repeat(MAX_EXACT_PATH + 1)};\nbox${'[0]'.repeat(MAX_EXACT_PATH + 1)}.pop();`,
  ],
  'the length of any path': [
    true,
    `const give = ${'(next: any) => next('.repeat(MAX_PATH + 1)}order.items as string[]${')'.repeat(MAX_PATH + 1)};
    ${'give('}${'(next: any) => next('.repeat(MAX_PATH)}(list: any) => list.pop()${')'.repeat(MAX_PATH)});`,
  ],
  'the length of any path, for an owner': [
    false,
    `const give = ${'(next: any) => next('.repeat(MAX_PATH + 1)}order${')'.repeat(MAX_PATH + 1)};
    ${'give('}${'(next: any) => next('.repeat(MAX_PATH)}(owner: any) => structuredClone(owner)${')'.repeat(MAX_PATH)});`,
  ],
  'the paths to one value': [
    true,
    `const bag: any = {};\n${times(20, (i) => `bag.p${i} = order.items;`)}\nconst same = bag;\nsame.p19.pop();`,
  ],
  'the states behind a cast': [
    false,
    `${chain(MAX_ASSUMPTION_STATES / 2 + 1, 'unknown', '{ items: ["jam"] }')}console.log((last as Order).items[0]);`,
  ],
  'the states behind a cast to another type': [
    true,
    `${chain(MAX_ASSUMPTION_STATES / 2 + 1, 'unknown', 'order')}(last as { items: string[] }).items.pop();`,
  ],
  'the depth of the types in parsed data': [
    false,
    `interface T0 { order: Order }\n${times(20, (i) => `interface T${i + 1} { next: T${i}[] }`)}\nconsole.log(JSON.parse('{}') as T20);`,
  ],
  'the contents of a container': [
    false,
    `const all = [${times(MAX_CONTENTS + 1, (i) => `{ p${i}: {} },`)} { order }] as const;\nstructuredClone(all as unknown);`,
  ],
  'the aliases of a callee': [
    true,
    `${chain(300, '(list: string[]) => void', '(list) => void list.pop()')}last(order.items as string[]);`,
  ],
  'the depth of a signature': [
    true,
    `const wrap = <T>(value: T) => [[[[[[[value]]]]]]];\nwrap(order.items as string[])[0][0][0][0][0][0][0].pop();`,
  ],
};

// Each has a project to itself, since a limit that one reaches casts doubt on the types of the others.
test.each(Object.entries(PAST_A_LIMIT))(
  'a danger just past %s is not missed',
  (_, [endangersFrozen, text]) => {
    const { asClass, asFrozen, typeErrors } = verdictsOn(
      new Map([['limit', { 'main.ts': ORDER + text }]]),
    ).get('limit');
    expect(typeErrors).toEqual([]);
    expect(asClass).not.toEqual([]);
    if (endangersFrozen) expect(asFrozen).not.toEqual([]);
  },
);

describe('once the search for all owners has run out', () => {
  const SINK = 'export const sink = (given: unknown) => given;\n';
  const nested = `interface T0 { order: Order }\nconst t0: T0 = { order };\n${times(MAX_HOLDERS + 1, (i) => `interface T${i + 1} { in: T${i} }\nconst t${i + 1}: T${i + 1} = { in: t${i} };`)}`;
  // The programs are analysed together, so one can use up the search for all.
  const FLOOD = `declare const u: unknown;\n${times(MAX_OWNER_STATES / 2 + 1, () => 'structuredClone(u);')}`;
  const PROGRAMS = {
    'goes further than one owner is followed': [
      ['owner-inspected'],
      `${chain(MAX_ROUTE_STATES / 2 + 1, 'unknown', 'order')}structuredClone(last);`,
    ],
    'is inside too many others': [
      ['owner-inspected'],
      `${nested}\nstructuredClone(sink(t${MAX_HOLDERS + 1}));`,
    ],
    'is cloned': [['owner-inspected'], `${chain(10, 'unknown', 'order')}structuredClone(last);`],
    'is cloned inside another': [
      ['owner-inspected'],
      `class Cart { constructor(readonly order: Order) {} }\n${chain(10, 'unknown', 'new Cart(order)')}structuredClone(last);`,
    ],
    'is read by key': [['computed-key'], `${chain(10, 'any', 'order')}console.log(String(last[String(1)]));`],
    'stays in typed code': [[], FLOOD],
  };
  let found;
  beforeAll(() => {
    const programs = Object.entries(PROGRAMS).map(([, [, text]], index) => [
      `route-${index}`,
      { 'main.ts': ORDER + SINK + text },
    ]);
    found = verdictsOn(new Map(programs));
  });

  test.each(Object.entries(PROGRAMS).map(([name, [reasons]], index) => [name, reasons, index]))(
    'an owner that %s',
    (_, reasons, index) => {
      const { asClass, asFrozen, typeErrors } = found.get(`route-${index}`);
      expect(typeErrors).toEqual([]);
      expect(asClass).toEqual(expect.arrayContaining(reasons));
      expect(asClass.length > 0).toBe(reasons.length > 0);
      expect(asFrozen).toEqual([]);
    },
  );
});
