import ts from 'typescript';
import {
  type Analysis,
  type FlowGraph,
  type ArrayUses,
  type Code,
  constrained,
  declaredForm,
  initialValueOf,
  isPrimitive,
  memoisePer,
  presentParts,
} from '../../analysis/index.js';
import { parameterAt, parametersOf } from '../../analysis/syntax/functions.js';
import {
  contains,
  isCast,
  isContainerLiteral,
  unwrap,
  walk,
  type Cast,
} from '../../analysis/syntax/nodes.js';
import { breachOf, type Breach, parametersBehind } from './breach.js';
import { type PassedValue, isCallOfCast } from './passed-values.js';
import { isMutableList, isReadonlyList, typesAt } from './readonly-types.js';
import { asWrite, writesIn, type Write } from './writes.js';

export interface WrittenArgument {
  readonly write: Write;
  readonly breach: Breach;
}

/** The write that a function of the project makes to a readonly array that it is handed. */
export function writeThrough(analysis: Analysis, passedValue: PassedValue): WrittenArgument | undefined {
  for (const write of suspectedWrites(analysis, passedValue)) {
    // Following forwards takes no notice of order, so each suspect is confirmed on the way back.
    const breach = breachOf(analysis.sureFlows, write.array, passedValue);
    if (!breach) continue;
    const { call } = passedValue;
    if (breach.hole?.kind === 'cast' || !isCallOfCast(call)) return { write, breach };
    const node = (call.expression as ts.ParenthesizedExpression).expression as Cast;
    return { write, breach: { ...breach, hole: { kind: 'cast', node } } };
  }
  return undefined;
}

/** What a parameter's function may do to an array that it is given. */
interface Risk {
  /** The writes in its own body that may be to what it is given. */
  readonly nearby: readonly Write[];
  /** The parameter's type asks for a mutable array. */
  readonly isAsked: boolean;
}

const riskAt = memoisePer((graph: FlowGraph, parameter: ts.ParameterDeclaration): Risk | undefined => {
  const { code, links } = graph;
  const { checker } = code;
  if (!code.isOwn(parameter.parent)) return undefined;
  const expected = code.declaredTypeOf(parameter);
  if (isPrimitive(expected)) return undefined;
  const types = typesAt(checker, expected, []);
  // Such a function can only write after a cast of its own, and is reported there.
  if (types.some((type) => isReadonlyList(checker, type))) return undefined;
  const position = parametersOf(parameter.parent).indexOf(parameter);
  const nearby = links.bodiesOf(parameter.parent).flatMap((fn) => {
    const own = parameterAt(fn, position);
    return writesIn(code, fn.body).filter(({ array }) => own && parametersBehind(graph, array).includes(own));
  });
  // Following a value through generic code can take in the whole program, so that is kept for the likely cases.
  const isAsked = types.some((type) => isMutableList(checker, type));
  return nearby.length > 0 || isAsked ? { nearby, isAsked } : undefined;
});

function suspectedWrites(
  { flow, sureFlows }: Analysis,
  { value: argument, parameter, entry }: PassedValue,
): readonly Write[] {
  const { code } = flow;
  const { checker } = code;
  if (ts.isLiteralExpression(argument) || ts.isFunctionLike(argument)) return [];
  const values = [argument, valueNamedBy(code, argument) ?? []].flat();
  const isCasting = values.some(hasCast);
  const isArray = (value: ts.Expression): boolean =>
    presentParts(constrained(checker, code.typeOf(value))).some((type) =>
      declaredForm(type).getNumberIndexType(),
    );
  // Most arguments are no arrays, and their functions need not be read at all.
  if (!entry && !isCasting && (isContainerLiteral(argument) || !values.some(isArray))) return [];

  const risk = riskAt(sureFlows, parameter);
  if (!risk) return [];
  const { nearby, isAsked } = risk;
  if (entry) return [...nearby, ...(isAsked ? writesAmong(code, flow.usesOf(parameter)) : [])];

  const breach = breachOf(sureFlows, argument);
  if (!breach && !isCasting) return [];
  if (!breach?.hole || !isAsked) return nearby;
  // A callback that is written in the call is judged from its own writes.
  const elsewhere = writesAmong(code, flow.usesOf(argument)).filter(
    ({ node }) => !contains(argument.parent, node),
  );
  return [...nearby, ...elsewhere];
}

function writesAmong(code: Code, { write }: ArrayUses): Write[] {
  return [(write && asWrite(code, write)) ?? []].flat();
}

function valueNamedBy(code: Code, argument: ts.Expression): ts.Expression | undefined {
  const name = unwrap(argument);
  const variable = ts.isIdentifier(name) ? code.declarationsOf(name).at(0) : undefined;
  return variable && initialValueOf(variable);
}

/** Whether a cast went into the value, which may then hold a readonly array somewhere inside. */
function hasCast(value: ts.Expression): boolean {
  let found = false;
  walk(value, (node) => {
    found ||= isCast(node) && !ts.isConstTypeReference(node.type);
    return !found && !ts.isFunctionLike(node) && !ts.isCallExpression(node);
  });
  return found;
}
