// Code that puts lists in doubt wherever they are. Each program has a project to itself, so that none masks another.
import { expect, test } from 'vitest';
import { verdictsOn } from './verdicts.js';

const ORDER = `interface Order { items: readonly string[] }
export const order: Order = { items: ['tea'] };
export function show(this: any) { return Object.values(this); }`;

function expectAgainstFreezing(line: string, reasons: string[]) {
  const verdict = verdictsOn(new Map([['a', { 'main.ts': `${ORDER}\n${line}` }]])).get('a');
  expect([verdict.typeErrors, verdict.asFrozen]).toEqual([[], reasons]);
}

test.each([
  ['(Object.prototype as any).show = function () { return Object.values(this); };', ['mutated']],
  ['const base: any = Object.prototype; base.show = show;', ['mutated']],
  ["Object.defineProperty(Object.prototype, 'all', { get() { return Object.values(this); } });", ['mutated']],
  ['(Object.prototype as any).polluted = true;', []],
  ["Object.prototype.hasOwnProperty.call({}, 'items');", []],
])('a function on every object: %s', (line, reasons) => expectAgainstFreezing(line, reasons));

test.each([
  [
    'Promise.any([Promise.reject(order.items)]).catch((e: AggregateError) => e.errors[0].pop());',
    ['escapes'],
  ],
  ['Promise.any([Promise.reject(order.items)]).catch((e: AggregateError) => e.errors.pop());', []],
  [
    "Promise.allSettled([Promise.reject(order.items)]).then(([r]) => 'reason' in r && r.reason.pop());",
    ['escapes'],
  ],
  ['Promise.reject({ faults: order.items }).catch((e) => e.faults.pop());', ['escapes']],
  [
    'Promise.reject({ faults: order.items }).catch((e: { faults: string[] }) => e.faults.pop());',
    ['escapes'],
  ],
  ['Promise.reject({ faults: order.items }).catch((e) => e.others.pop());', []],
  [
    `function* run(): Generator<any, void, any> { (yield order.items).pop(); }
    const turns = run(); let turn = turns.next(); while (!turn.done) turn = turns.next(turn.value);`,
    ['escapes'],
  ],
])('a list that comes back: %s', (line, reasons) => expectAgainstFreezing(line, reasons));
