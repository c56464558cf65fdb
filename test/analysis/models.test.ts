import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { parsePlace } from '../../analysis/facts/places.js';
import { LIBRARIES } from '../../analysis/models/index.js';
import { LODASH } from '../../analysis/models/lodash.js';
import { PLACE_EFFECTS } from '../../analysis/models/model.js';
import { verdictsOn } from './verdicts.js';

test('every place in every model can be read', () => {
  const models = LIBRARIES.flatMap(({ functions }) => Object.values(functions));
  const places = models.flatMap((model) => [
    ...[...PLACE_EFFECTS, 'parses', 'supplies', 'catches', 'keeps'].flatMap(
      (effect) => model[effect]?.split(' ') ?? [],
    ),
    ...[...(model.flows ?? []), ...(model.copies ?? []), model.visits ?? []]
      .flat()
      .flatMap((flow) => flow.split(' -> ')),
  ]);
  expect(places.length).toBeGreaterThan(100);
  for (const place of places) expect(() => parsePlace(place), place).not.toThrow();
  expect(() => parsePlace('0{}')).toThrow('"0{}" is no place in a call.');
});

/** A use of a real library, and the gravest reason that it gives against a class and against freezing. */
const USES = [
  ["import _ from 'lodash'; _.pull(order.items as string[], 'tea');", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.merge(order, { items: ['jam'] as unknown });", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.mergeWith({}, order, (_own, given) => given.sort());", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.set(order, 'items[0]', 'jam');", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.assignWith({}, order, (_own, given) => given.sort());", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.invoke(order, 'items.pop');", 'mutated', 'mutated'],
  ["import _ from 'lodash'; _.pull([['jam']] as (readonly string[])[], order.items);", 'identity', undefined],
  [
    "import _ from 'lodash'; const names = ['jam']; _.debounce((list: string[]) => list.pop())(names); order.items = names;",
    'source-mutated',
    'source-mutated',
  ],
  ["import _ from 'lodash'; _.cloneDeep(order);", 'owner-inspected', undefined],
  ["import _ from 'lodash'; _.take(order.items).pop();", undefined, undefined],
  ["import { reactive } from 'vue'; reactive(order);", 'owner-inspected', undefined],
  ["import { ref } from 'vue'; ref<readonly string[]>([]).value = order.items;", 'escapes', undefined],
  ["import { shallowReactive } from 'vue'; shallowReactive(order);", 'owner-inspected', undefined],
  [
    "import { toRefs } from 'vue'; const form = { items: ['jam'] }; order.items = toRefs(form).items.value;",
    'escapes',
    'escapes',
  ],
  [
    "import { ref } from 'vue'; const useCurrent = <T>() => ref<T>(); useCurrent<Order>().value = order;",
    'owner-inspected',
    undefined,
  ],
  ["import { stringify } from 'yaml'; stringify({ ...order } as never);", 'owner-inspected', undefined],
  ["import { markRaw } from 'vue'; markRaw(order);", undefined, undefined],
  ["import { produce } from 'immer'; produce(order, () => {});", 'owner-inspected', undefined],
  ["import { useState } from 'react'; useState(order);", undefined, undefined],
  [
    "import { useState } from 'react'; useState<readonly string[]>([])[1](order.items);",
    'identity',
    undefined,
  ],
  ["import { useRef } from 'react'; useRef(order.items as string[]).current.pop();", 'mutated', 'mutated'],
  [
    "import { PureComponent } from 'react'; export class View extends PureComponent<{}, Order> { show() { this.setState(order); } }",
    'owner-inspected',
    undefined,
  ],
  ["import { useMemo } from 'react'; useMemo(() => 1, [order.items]);", 'identity', undefined],
  ...['useMemo((): string[] => [], [])', 'useState<string[]>([])[0]', 'useRef<string[]>([]).current'].map(
    (hook) => [
      `import * as React from 'react'; export function useOrder(): Order { const kept = React.${hook}; kept.push('jam'); return { items: kept }; }`,
      'source-mutated',
      'source-mutated',
    ],
  ),
  ["import { expect } from 'vitest'; expect(order).toEqual({});", 'owner-inspected', undefined],
  ["import { expect } from 'vitest'; expect(order.items).not.toBe([]);", 'identity', undefined],
  [
    "import { expect } from 'vitest'; class Cart implements Order { constructor(public items: readonly string[]) {} } expect(new Cart([])).toBeInstanceOf(Cart);",
    undefined,
    undefined,
  ],
  ["import { expect } from 'vitest'; expect(order).toBeDefined();", undefined, undefined],
  ["import { vi } from 'vitest'; vi.spyOn({ ...order, send() {} }, 'send');", undefined, undefined],
  ["import assert from 'node:assert'; assert.deepStrictEqual(order, {});", 'owner-inspected', undefined],
  [
    "import { expect, vi } from 'vitest'; const shop = { send(_: Order) {} }; const spy = vi.spyOn(shop, 'send'); shop.send(order); expect(spy).toHaveBeenCalledWith({ items: ['tea'] });",
    'owner-inspected',
    undefined,
  ],
  [
    "import { expect } from 'vitest'; export function send({ items }: Order) { return items.length; } expect(send).toHaveBeenCalledWith({ items: ['tea'] });",
    'owner-inspected',
    undefined,
  ],
  [
    "import { vi } from 'vitest'; const shop = { order, close(_: string) {} }; vi.spyOn(shop, 'close');",
    undefined,
    undefined,
  ],
  ["import { expect } from 'vitest'; expect(order.items).to.be.extensible;", 'identity', 'identity'],
  ["import assert from 'node:assert'; assert.throws(() => {}, order);", 'owner-inspected', undefined],
  [
    "import { stringify } from 'yaml'; stringify(order, (_: unknown, value: any) => value.sort?.() ?? value);",
    'mutated',
    'mutated',
  ],
  [
    "import { parse } from 'yaml'; parse('', (_, value) => (value as Order).items.length);",
    'untyped-owner',
    undefined,
  ],
  ...[
    ["import assert from 'node:assert'; assert.throws(fail, { items: ['tea'] });", 'owner-inspected'],
    ["import { expect } from 'vitest'; expect(async () => fail()).rejects.toEqual({});", 'owner-inspected'],
  ].map(([use, reason]) => [`function fail() { throw order; } ${use}`, reason, undefined]),
  ["import assert from 'node:assert'; assert.ok(order);", undefined, undefined],
  ["import { stringify } from 'yaml'; stringify(order);", 'owner-inspected', undefined],
  [
    "import { setTimeout } from 'node:timers/promises'; setTimeout(1, order.items as string[]).then((list) => list.pop());",
    'mutated',
    'mutated',
  ],
  ['Buffer.from(order as never);', 'owner-inspected', undefined],
  ["addEventListener('click', () => order);", undefined, undefined],
  [
    "addEventListener('message', (event: Event) => (event as unknown as Order).items);",
    'untyped-owner',
    undefined,
  ],
  [
    "import { createContext, useContext } from 'react'; const Items = createContext(order.items); (useContext(Items) as string[]).pop();",
    'mutated',
    'mutated',
  ],
  ['console.table(order);', undefined, undefined],
  ['new MessageChannel().port1.postMessage(order);', 'owner-inspected', undefined],
];

test('the rows match the declarations of the libraries themselves', () => {
  const order =
    "export interface Order { items: readonly string[] }\nconst order: Order = { items: ['tea'] };\n";
  const verdicts = verdictsOn(
    new Map(USES.map(([use], index) => [`use-${index}`, { 'main.ts': order + use }])),
    {
      compilerOptions: { noUnusedLocals: false, types: ['node'], lib: ['es2023', 'dom'] },
      packages: ['lodash', '@types/lodash', 'vue', 'immer', 'react', '@types/react', 'vitest', '@types/node'],
    },
  );
  const found = USES.map(([use], index) => {
    const { asClass, asFrozen, typeErrors } = verdicts.get(`use-${index}`);
    return [use, asClass[0], asFrozen[0], ...typeErrors];
  });
  expect(found).toEqual(USES);
});

test('each function of lodash that says it mutates has a row that writes', () => {
  const source = fs.readFileSync(createRequire(import.meta.url).resolve('lodash'), 'utf8');
  const documented = source
    .split('/**')
    .filter((text) => /@static[^]*@memberOf _\s/.test(text) && /method\s+(\*\s+)?mutates/.test(text))
    .map((text) => /\*\/\s*(?:function|var) (\w+)/.exec(text)[1]);
  const writers = Object.entries(LODASH.functions)
    .filter(([, model]) => model.writes ?? model.merges)
    .flatMap(([names]) => names.replaceAll('LoDashStatic.', '').split(' '));
  expect(documented.length).toBeGreaterThan(15);
  expect(writers).toEqual(expect.arrayContaining(documented));
});
