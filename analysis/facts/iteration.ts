import ts from 'typescript';
import { presentParts } from '../program/type-parts.js';
import type { Value } from './facts.js';
import { ELEMENT, RESULT } from './keys.js';
import type { Lowering } from './lowering.js';

/** What iterating a value gives. */
export function elementsOf(lowering: Lowering, list: Value, at: ts.Node): Value {
  const { facts } = lowering;
  facts.affect(list, 'reads', at);
  const element = facts.load(list, ELEMENT, at);
  if (list.kind !== 'expression' || ts.isArrayLiteralExpression(list.at)) return element;
  for (const iterate of implicitMethodsOf(lowering, list.at, 'iterator', 'asyncIterator'))
    facts.add('load', facts.load(iterate, RESULT, at), element, ELEMENT);
  return element;
}

/** The project's methods under these well-known symbols, which the language calls with no call in the source. */
export function implicitMethodsOf({ code, facts }: Lowering, owner: ts.Node, ...symbols: string[]): Value[] {
  return presentParts(code.typeOf(owner))
    .filter((part) => part.symbol?.declarations?.some((each) => code.isOwn(each)))
    .flatMap((part) => part.getProperties())
    .filter(({ name }) => symbols.some((symbol) => name.startsWith(`__@${symbol}`)))
    .flatMap(({ declarations }) => declarations ?? [])
    .filter((method) => code.isOwn(method))
    .map((method) => {
      const callee = facts.temporary(owner);
      facts.assignBackwards(facts.of('member', method), callee);
      return callee;
    });
}
