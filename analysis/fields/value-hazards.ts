import ts from 'typescript';
import { immutableNameOf, isNativeArray, nativeArrayKind } from '../program/array-types.js';
import { initialValueOf, typeParametersIn } from '../program/members.js';
import type { ArrayFlow, Origin } from '../flow/array-flow.js';
import { calleeName, isFresh, returnsFresh } from '../flow/calls.js';
import { isHolder } from '../flow/source.js';
import { anyWrite } from '../flow/trace.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { isForeign } from '../owners/foreign.js';
import { holderOf } from '../syntax/functions.js';
import { isCall, isCast, unwrap } from '../syntax/nodes.js';
import { isAny, isLoose, isPrimitive, presentParts } from '../program/type-parts.js';
import type { Group } from './groups.js';
import type { Hazard } from './hazard.js';
import { findHoles } from './holes.js';
import { sourceHazards } from './source-writes.js';

export interface ValueFacts {
  readonly hazards: Hazard[];
  readonly mayHaveHoles: boolean;
  /** Every array that is stored is a literal, so a copy has a fixed cost. */
  readonly isBounded: boolean;
}

/** What the arrays in a group's fields go through, before they are stored and after. */
export function judgeValues(flow: ArrayFlow, links: ProgramLinks, group: Group): ValueFacts {
  const type = flow.code.declaredTypeOf(group.candidates[0].declaration);
  const bindings = group.references.filter(ts.isBindingElement).filter(({ name }) => ts.isIdentifier(name));
  const holders = new Set([...group.members, ...bindings]);
  const hazards: Hazard[] = [];
  let seesHoles = false;
  for (const member of group.members) {
    const uses = flow.tracerOf(type).fromDeclaration(member, 'self');
    const write = anyWrite(uses);
    if (write) return { hazards: [{ reason: 'mutated', at: write }], mayHaveHoles: false, isBounded: false };
    if (uses.identity) hazards.push({ reason: 'identity', at: uses.identity });
    if (uses.escape) hazards.push({ reason: 'escapes', at: uses.escape });
    if (uses.published) hazards.push({ reason: 'public-api', at: uses.published });
    if (ts.isJsxAttribute(member) && !isFresh(flow.code, initialValueOf(member)))
      hazards.push({ reason: 'identity', at: member });
    seesHoles ||= uses.seesHoles !== undefined;
  }
  const all: Origin[] = [];
  for (const holder of holders) {
    for (const { node, mode } of flow.sources.of(holder, 'self')) {
      if (mode === 'self' && !isHolder(node) && !ts.isSpreadElement(node) && !mayBeArray(flow, node))
        hazards.push({ reason: 'untyped-value', at: node });
    }
    const origins = flow.originsOf(holder, type, (other) => other !== holder && holders.has(other));
    if (!origins.complete) {
      hazards.push({ reason: 'escapes', at: holder });
      continue;
    }
    hazards.push(...sourceHazards(flow, origins.all, type, (other) => holders.has(other)));
    for (const origin of origins.all) {
      all.push(origin);
      const reason = outsideHazard(flow, links, origin);
      if (reason) hazards.push({ reason, at: origin.node });
    }
  }
  const { made, possible } = findHoles(flow, all);
  const hole = made ?? (seesHoles ? possible : undefined);
  if (hole) hazards.push({ reason: 'holes', at: hole });
  return { hazards, mayHaveHoles: !!(made ?? possible), isBounded: areBounded(flow, all, type) };
}

/** False only where there is a type error, suppressed or put up with. */
function mayBeArray({ code }: ArrayFlow, value: ts.Node): boolean {
  const type = code.typeOf(value);
  return (
    presentParts(type).length === 0 ||
    isAny(type) ||
    isNativeArray(code.checker, type) ||
    !!immutableNameOf(code.checker, type)
  );
}

function areBounded(flow: ArrayFlow, origins: readonly Origin[], type: ts.Type): boolean {
  const isLiteral = ({ node }: Origin): boolean =>
    ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement);
  if (!origins.filter(({ isFirst }) => isFirst).every(isLiteral)) return false;
  return !origins.some(
    ({ node, mode }) => isHolder(node) && anyWrite(flow.tracerOf(type).fromDeclaration(node, mode)),
  );
}

/** The danger in an array that code outside the project made, and may still hold. */
function outsideHazard(flow: ArrayFlow, links: ProgramLinks, origin: Origin): Hazard['reason'] | undefined {
  const { code } = flow;
  const { node, mode } = origin;
  const type = flow.sources.typeOf(node);
  if (mode === 'self' && type.isClass() && isNativeArray(code.checker, type)) return 'escapes';
  if (mode === 'self' && isCall(node) && calleeName(node) === 'Proxy') return 'escapes';
  if (mode === 'self' && passesForArray(flow, node)) return 'untyped-value';
  const isUntyped = presentParts(type).some(isLoose);
  const isMutable =
    mode === 'self' && presentParts(type).some((part) => nativeArrayKind(code.checker, part) === 'mutable');
  if ((!isUntyped && !isMutable) || !isForeign(flow, links, node)) return undefined;
  if (isUntyped) return isCheckedOnTheWay(flow, origin) ? undefined : 'untyped-value';
  if (ts.isParameter(node)) return links.isPublished(holderOf(node.parent)) ? 'public-api' : undefined;
  if (!isCall(node)) return 'escapes';
  // The runtime's functions return new arrays; a dependency may hand out its own.
  const signature = code.signatureOf(node);
  const isTheirs =
    signature &&
    code.provenanceOf(signature) === 'dependency' &&
    typeParametersIn(code, signature.type).length === 0;
  return isTheirs && !returnsFresh(code, node) ? 'escapes' : undefined;
}

/** `bytes as unknown as number[]`: its methods and its JSON are not an array's. */
function passesForArray({ code }: ArrayFlow, node: ts.Node): boolean {
  if (!isCast(node) || !isNativeArray(code.checker, code.typeOf(node))) return false;
  const parts = presentParts(code.typeOf(unwrap(node)));
  const isNoArray = (part: ts.Type): boolean => isPrimitive(part) || !!part.getProperty('BYTES_PER_ELEMENT');
  return parts.length > 0 && parts.every(isNoArray);
}

/** Whether an untyped variable is narrowed to an array, as by `Array.isArray`, before it is stored. */
function isCheckedOnTheWay({ code, sources }: ArrayFlow, origin: Origin): boolean {
  for (let step = origin; step.towards; step = step.towards) {
    const next = step.towards.node;
    const isNarrowed =
      (ts.isIdentifier(next) || ts.isPropertyAccessExpression(next)) && isLoose(sources.typeOf(step.node));
    if (isNarrowed && isNativeArray(code.checker, code.typeOf(next))) return true;
  }
  return false;
}
