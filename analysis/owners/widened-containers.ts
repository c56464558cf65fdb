import ts from 'typescript';
import type { Code } from '../program/code.js';
import { isBuiltIn } from '../flow/calls.js';
import { PUTS } from '../flow/stores.js';
import type { Meeting } from '../graph/meetings.js';
import { closure } from '../memo.js';
import { accessedName, asMethodCall, isAccess, unwrap } from '../syntax/nodes.js';
import { isStore } from '../syntax/operators.js';
import { constrained, isLoose, isPrimitive, presentParts, typeArgumentsOf } from '../program/type-parts.js';
import type { Ground } from './origin-graph.js';
import type { Value } from './value-graph.js';

interface Put {
  readonly container: ts.Expression;
  /** Undefined for an element, or for any key. */
  readonly name: string | undefined;
}

/**
 * The compiler takes an `Order[]` as an `unknown[]`, and then lets anything be put into it. Gives the meetings of
 * what is put into a container with the narrower types that the same container has elsewhere.
 */
export function meetingsInContainers({ graph, links, contents }: Ground): Meeting[] {
  const { code } = graph.flow;
  const isWide = (slot: ts.Type): boolean =>
    presentParts(slot).some((part) => isLoose(part) || links.subtypesOf(part).size > 0);
  const meetings: Meeting[] = [];
  for (const at of links.sites.handedOn) {
    const put = putOf(code, at);
    if (!put || isPrimitive(code.typeOf(at))) continue;
    const start = graph.at(put.container, 'self');
    const slotsAt = ({ type }: Value): readonly ts.Type[] => slotsOf(code, type, put.name);
    const sourcesOf = (value: Value): Value[] => {
      // Through an untyped member, everything comes from everywhere.
      const mayHideMore = (contents.isOpen(value.type) && !value.isMember) || slotsAt(value).some(isWide);
      if (!mayHideMore) return [];
      return value.sources.flatMap(({ from }) => (from.mode === 'self' ? from : []));
    };
    const [, ...aliases] = closure([start], sourcesOf);
    for (const target of new Set(aliases.flatMap(slotsAt))) {
      if (!slotsAt(start).includes(target) && contents.holdsMembers(target))
        meetings.push({ at, source: code.typeOf(at), target, asserted: true });
    }
  }
  return meetings;
}

function putOf(code: Code, value: ts.Expression): Put | undefined {
  const { parent } = value;
  if (isStore(parent)) {
    const target = unwrap(parent.left);
    return isAccess(target) ? { container: target.expression, name: accessedName(target) } : undefined;
  }
  const method = asMethodCall(parent);
  if (!method || !PUTS.has(method.name) || (method.name === 'set' && method.call.arguments[0] === value))
    return undefined;
  const isNative = !code.signatureOf(method.call) || isBuiltIn(code, method.call);
  return isNative ? { container: method.receiver, name: undefined } : undefined;
}

function slotsOf({ checker }: Code, container: ts.Type, name: string | undefined): readonly ts.Type[] {
  const [type, ...others] = presentParts(constrained(checker, container));
  if (!type || others.length > 0 || isLoose(type) || isPrimitive(type)) return [];
  const property = name === undefined ? undefined : type.getProperty(name);
  if (property) return [checker.getTypeOfSymbol(property)];
  if (/^(Weak)?(Map|Set)$/.test(type.getSymbol()?.name ?? ''))
    return typeArgumentsOf(checker, type).slice(-1);
  const indexed = type.getStringIndexType() ?? (name === undefined ? type.getNumberIndexType() : undefined);
  if (indexed || name !== undefined) return indexed ? [indexed] : [];
  const properties = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return properties.map((each) => checker.getTypeOfSymbol(each));
}
