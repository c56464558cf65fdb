import ts from 'typescript';
import { ELEMENT, isCallKey } from '../facts/keys.js';
import { search } from '../solve/search.js';
import { Solver, type State } from '../solve/solver.js';
import { elementTypeOf, immutableNameOf } from '../program/array-types.js';
import { initialValueOf, isLiteralMember, isMember, membersFilledBy } from '../program/members.js';
import type { ArrayFlow } from './array-flow.js';
import { argumentsOf, calleeName, isOpaque } from '../program/calls.js';
import { isHolder } from '../program/members.js';
import { overloadsOf } from '../graph/links.js';
import { hasBody } from '../syntax/functions.js';
import { asMethodCall, type Call, declaredName, isCall, isCast, isNullish, unwrap } from '../syntax/nodes.js';
import { hasOperator } from '../syntax/operators.js';
import {
  admitsNull,
  admitsUndefined,
  isAny,
  isLoose,
  isPrimitive,
  presentParts,
} from '../program/type-parts.js';
import { holesAt } from './holes.js';
import { isUnchecked } from './unchecked.js';

const MAX_ELEMENT_STATES = 10_000;
// The browser's types say that these give a number. Run in Node, as tests are, they give an object.
const STARTS_TIMER = /(^|\.)set(Timeout|Interval)$/;

/** Whether a member may belong to data that nothing checked against its type. */
type IsOnTrust = (member: ts.Node) => boolean;

/** A number that is added to another is a number, unless it is text. */
type Role = 'list' | 'element' | 'summand';

/** Finds the lists of numbers or booleans that may hold something else, on which a primitive variant would throw. */
export class Elements {
  private readonly solver: Solver;

  constructor(
    private readonly flow: ArrayFlow,
    private readonly isStrict: (node: ts.Node) => boolean,
  ) {
    this.solver = new Solver(flow.graph, {
      budget: MAX_ELEMENT_STATES,
      pathsPerValue: 4,
      continues: (state) => this.hasMoreBehind(state),
    });
  }

  /** Its type may be wrong by way of an index out of range, a hole, an `any` or a cast. */
  mayBeMistyped(list: ts.Node, isOnTrust: IsOnTrust): boolean {
    const { flow, solver } = this;
    const seen = { list: new Set([list]), element: new Set<ts.Node>(), summand: new Set<ts.Node>() };
    const pending: [ts.Node, Role][] = [[list, 'list']];
    const searched = [new Set<State>(), new Set<State>()];
    for (const [node, role] of pending) {
      const isSummed = role === 'summand';
      const start = solver.start(flow.graph.valueOf(node), 'backward', role === 'list' ? [ELEMENT] : []);
      const known = searched[Number(isSummed)];
      for (const { state } of search(solver, [start], { admits: (visit) => !known.has(visit.state) })) {
        const { value, path } = state;
        if (
          known.add(state).size > MAX_ELEMENT_STATES ||
          this.isSuspect(state, isSummed, (member) => member !== list && isOnTrust(member))
        )
          return true;
        if (path.rest || !this.hasMoreBehind(state)) continue;
        for (const [next, nextRole] of this.primitiveStepsBehind(value.at, isSummed ? role : 'element'))
          if (seen[nextRole].size < seen[nextRole].add(next).size) pending.push([next, nextRole]);
      }
    }
    return false;
  }

  private isSuspect(state: State, isSummed: boolean, isOnTrust: IsOnTrust): boolean {
    const { flow, isStrict } = this;
    const { value, path, direction } = state;
    const { at, kind } = value;
    if (state.cutOffBy) return true;
    const promised = kind === 'result' && !path.rest && !isSummed && flow.graph.typeOf(value);
    if (promised && isAny(promised)) return true;
    if (direction === 'forward' || !['expression', 'variable', 'member'].includes(kind))
      return value.source === 'parsed' && !isSummed;
    const isNothing = !path.rest && !isSummed && ts.isExpression(at) && isNullish(unwrap(at));
    if (isNothing && (!isStrict(at) || ts.isNonNullExpression(at))) return true;
    if (!this.isRelevant(state)) return false;
    if (kind === 'member' && isOnTrust(at)) return true;
    if (isSummed || isCallKey(path.key)) return false;
    return path.rest ? mayTakeOthers(flow, at) : mayBeOther(flow, at, isStrict(at));
  }

  private isRelevant({ value, path }: State): boolean {
    const type = isCallKey(path.key) ? undefined : this.flow.graph.typeOf(value);
    return !type || (path.rest ? !isPrimitive(type) && !isVariant(this.flow, type) : mayBeElement(type));
  }

  private hasMoreBehind(state: State): boolean {
    const { value, path } = state;
    return (
      this.isRelevant(state) &&
      !(!path.rest && value.kind === 'expression' && isCall(value.at) && isComputed(this.flow, value.at))
    );
  }

  /** The graph is made for objects, and leaves out the ways that only a primitive takes. */
  private primitiveStepsBehind(node: ts.Node, role: Role): [ts.Node, Role][] {
    if (hasOperator(node, ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken))
      return [
        [node.left, 'summand'],
        [node.right, 'summand'],
      ];
    if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken)) return [[node.left, role]];
    return [...namesakesOf(this.flow, node), ...additionsTo(this.flow, node)].map((other) => [other, role]);
  }
}

/** `total += value` */
function additionsTo({ references }: ArrayFlow, holder: ts.Node): ts.Node[] {
  return (isHolder(holder) ? references.to(holder) : []).flatMap((use) =>
    hasOperator(use.parent, ts.SyntaxKind.PlusEqualsToken) && use.parent.left === use ? use.parent : [],
  );
}

/** The members whose values may be read through this one. Those of primitive types are not linked, so names decide. */
function namesakesOf(flow: ArrayFlow, member: ts.Node): ts.Node[] {
  const name = isMember(member) && !isLiteralMember(member) ? declaredName(member) : undefined;
  if (name === undefined) return [];
  return flow.references.membersNamed(name).filter((other) => {
    if (!isLiteralMember(other)) return ts.isPropertySignature(member) && !ts.isPropertySignature(other);
    const filled = membersFilledBy(flow.code, other);
    return filled.length === 0 || filled.includes(member) || filled.includes(other);
  });
}

function typeOf({ code }: ArrayFlow, node: ts.Node): ts.Type {
  return isHolder(node) ? code.declaredTypeOf(node) : code.typeOf(node);
}

function mayBeElement(type: ts.Type): boolean {
  const flags =
    ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.Any | ts.TypeFlags.TypeParameter;
  return presentParts(type).some((part) => part.flags & flags);
}

function isVariant({ code }: ArrayFlow, type: ts.Type): boolean {
  return (immutableNameOf(code.checker, type) ?? 'ImmutableArray') !== 'ImmutableArray';
}

function mayBeOther(flow: ArrayFlow, value: ts.Node, isStrict: boolean): boolean {
  if (isAny(typeOf(flow, value)) || isUnchecked(flow, value)) return true;
  if (isCall(value)) return STARTS_TIMER.test(calleeName(value)) || mayBelieOverload(flow, value);
  return !isStrict && isHolder(value) && !(ts.isVariableDeclaration(value) && value.initializer);
}

/** The compiler does not hold a function's results to the overload that a call picks. */
function mayBelieOverload({ code }: ArrayFlow, call: Call): boolean {
  const signature = code.signatureOf(call);
  const body = signature && !hasBody(signature) ? overloadsOf(code, signature).find(hasBody) : undefined;
  return !!body && isOtherThanElement(code.checker.getSignatureFromDeclaration(body)?.getReturnType());
}

/** Whether this very step may bring other values into a list. */
function mayTakeOthers(flow: ArrayFlow, list: ts.Node): boolean {
  const { code } = flow;
  const { made, possible } = holesAt(flow, list);
  if (made ?? possible) return true;
  const isEvolving = isHolder(list) && initialValueOf(list)?.getText() === '[]';
  if (isAny(typeOf(flow, list)) && !isEvolving) return true;
  if (isCast(list)) {
    if (list.expression.getText() === '[]') return false;
    const given = code.typeOf(list.expression);
    return isLoose(given) || isOtherThanElement(elementTypeOf(code.checker, given));
  }
  if (!isCall(list)) return false;
  const [first, second] = argumentsOf(list);
  if (first && asMethodCall(list)?.name === 'fill') return isOtherThanElement(code.typeOf(first));
  // `Array.from({ length })` is full of `undefined`.
  return calleeName(list) === 'Array.from' && !!first && !second && ts.isObjectLiteralExpression(first);
}

function isOtherThanElement(type: ts.Type | undefined): boolean {
  if (!type) return false;
  const isText = presentParts(type).some(
    ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Unknown),
  );
  return isText || admitsNull(type) || admitsUndefined(type);
}

/** A built-in whose result is a primitive that it works out, whatever it was given. */
function isComputed({ code }: ArrayFlow, call: Call): boolean {
  const signature = code.signatureOf(call);
  return (
    (!!signature && !code.isOwn(signature) && !isOpaque(code, signature.type)) ||
    calleeName(call).startsWith('Math.')
  );
}
