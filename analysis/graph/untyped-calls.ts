import ts from 'typescript';
import { modelOf } from '../models/index.js';
import type { Code } from '../program/code.js';
import { initialValueOf } from '../program/members.js';
import { type Body, hasBody, holderOf, parameterAt } from '../syntax/functions.js';
import {
  accessedName,
  asMethodCall,
  declaredName,
  isAccess,
  isCall,
  isCast,
  unwrap,
} from '../syntax/nodes.js';
import { callSignaturesOf, isAny, isLiteralType, isLoose, presentParts } from '../program/type-parts.js';
import { functionsOf } from './callees.js';
import type { TypeFlow } from './type-flows.js';

/** The project's functions that a call of an `any` or a `Function` may run, as far as names and casts show. */
export function guessCallees(
  code: Code,
  call: ts.CallExpression,
  methods: ReadonlyMap<string, Body[]>,
): Body[] {
  const callee = unwrap(call.expression);
  const known = functionsOf(code, callee);
  if (known || !isAccess(callee)) return known ?? [];
  const name = accessedName(callee);
  const owner = code.typeOf(unwrap(callee.expression));
  if (isAny(owner)) return methods.get(name ?? '') ?? [];
  return owner
    .getProperties()
    .filter((member) => member.name === (name ?? member.name))
    .flatMap(({ declarations }) => declarations ?? [])
    .map((member) => initialValueOf(member) ?? member)
    .filter((fn): fn is Body => hasBody(fn) && code.isOwn(fn));
}

/** The name under which a function is a property of some object. */
export function methodNameOf(fn: Body): string | undefined {
  const holder = holderOf(fn);
  const isMethod =
    ts.isMethodDeclaration(holder) || ts.isPropertyAssignment(holder) || ts.isPropertyDeclaration(holder);
  return isMethod ? declaredName(holder) : undefined;
}

/** Nothing checked that the arguments suit the parameters. */
export function untypedFlows(code: Code, call: ts.CallExpression, callee: Body): TypeFlow[] {
  const flows = call.arguments.flatMap((at, index) => {
    const parameters = ts.isSpreadElement(at)
      ? callee.parameters.slice(index)
      : (parameterAt(callee, index) ?? []);
    return [parameters].flat().map((parameter) => {
      const declared = code.declaredTypeOf(parameter);
      const target = (parameter.dotDotDotToken && declared.getNumberIndexType()) || declared;
      return { at, source: code.typeOf(at), target, asserted: true };
    });
  });
  return [...flows, ...receiverFlows(code, call, callee, true)];
}

/** `owner.method()` takes the owner as the `this` that the method declares. */
export function receiverFlows(
  code: Code,
  call: ts.CallExpression,
  { parameters: [first] }: ts.SignatureDeclaration,
  asserted: boolean,
): TypeFlow[] {
  const receiver = first?.type && declaredName(first) === 'this' && asMethodCall(call)?.receiver;
  if (!receiver) return [];
  const at = unwrap(receiver);
  return [{ at, source: code.typeOf(at), target: code.typeOf(first.type), asserted }];
}

interface UncheckedParameter {
  readonly type: ts.Type;
  readonly at: ts.Node;
}

/** The parameters of a function that is kept as an `any`, an `unknown` or a `Function`, by itself or in a literal. */
export function parametersLostAt(code: Code, { at, source, target }: TypeFlow): UncheckedParameter[] {
  const { checker } = code;
  const isKeptUntyped = ({ name }: ts.Symbol): boolean =>
    presentParts(target).some((part) => {
      const member = isLoose(part) ? undefined : part.getProperty(name);
      return saysNothingOfCalls(
        member ? checker.getTypeOfSymbol(member) : (part.getStringIndexType() ?? part),
      );
    });
  const mayBeFunction = ({ valueDeclaration: member }: ts.Symbol): boolean =>
    !!member && (hasBody(member) || saysNothingOfCalls(target));
  const members = isLiteralType(source)
    ? source.getProperties().filter(mayBeFunction).filter(isKeptUntyped)
    : [];
  const functions = [
    ...(saysNothingOfCalls(target) ? [source] : []),
    ...members.map((each) => checker.getTypeOfSymbol(each)),
  ];
  if (functions.length === 0 || isCast(at.parent) || isCalledOutside(code, at)) return [];
  return functions
    .flatMap(callSignaturesOf)
    .flatMap(({ parameters }) =>
      parameters.flatMap(({ valueDeclaration: at }) =>
        at && code.isOwn(at) ? { type: code.declaredTypeOf(at), at } : [],
      ),
    );
}

function saysNothingOfCalls(type: ts.Type): boolean {
  return presentParts(type).some((part) => isLoose(part) || part.getSymbol()?.name === 'Function');
}

/** What other people's code passes is judged at that call, unless it only hands on the project's own values. */
function isCalledOutside(code: Code, { parent }: ts.Node): boolean {
  const host = isCall(parent) ? code.signatureOf(parent) : undefined;
  if (!host || !['platform', 'dependency'].includes(code.provenanceOf(host))) return false;
  return !modelOf(code, host)?.flows;
}
