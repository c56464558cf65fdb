// Immutable arrays that reach a dependency under a type that does not tell it what they are.
import ts from 'typescript';
import {
  classSupportOf,
  type Code,
  elementTypeOf,
  isLoose,
  presentParts,
  referencesTo,
} from '../../analysis/index.js';
import { hasBody, parameterAt } from '../../analysis/syntax/functions.js';
import {
  type Call,
  contains,
  declaredName,
  isCall,
  isWrapper,
  unwrap,
  walk,
} from '../../analysis/syntax/nodes.js';
import type { Finding } from '../shared/define-rule.js';
import { globalCalled, isImmutable } from '../shared/lists.js';
import { excerpt } from '../shared/text.js';
import { pathToImmutable } from './holding.js';
import { isOpenRecord, type LostArray, lostArraysIn, type Search } from './lost-types.js';
import type { AssumptionMessage } from './messages.js';
import { isTestedForBoth } from './native-operations.js';
import { packageDeclaring, type Recipient, recipientOf } from './recipients.js';
import { toPlain } from './to-plain.js';

type AssumptionFinding = Finding<AssumptionMessage>;
type CallLike = Call | ts.TaggedTemplateExpression;

export interface Context {
  readonly code: Code;
  readonly trusted: readonly string[];
}

interface Escape extends LostArray {
  readonly recipient: Recipient;
}

/** How many of the project's own functions a value is followed through. */
const MAX_WRAPPERS = 3;
/** A parameter that only becomes the `this` of a callback. */
const BECOMES_THIS = /^(thisArgs?|context|ctx|self|scope|receiver)$/;

export function checkEscapes(context: Context, call: CallLike): AssumptionFinding[] {
  return escapesIn(context, call, undefined, 0).map((escape) => findingFor(context.code, escape));
}

/** `<Chart data={xs} />`, and a child of a framework that renders only native arrays. */
export function checkJsxValue({ code, trusted }: Context, slot: ts.JsxExpression): AssumptionFinding[] {
  const { expression: value, parent } = slot;
  if (!value || slot.dotDotDotToken) return [];
  if (pathToImmutable(code.program, code.typeOf(value), 'allowed') === undefined && !mayHideArray(value))
    return [];
  if (!ts.isJsxAttribute(parent)) {
    const element = code.typeOf(parent).getSymbol()?.declarations?.at(0);
    const name = element && isImmutable(code.checker, value) ? packageDeclaring(element) : '';
    if (!name || trusted.includes(name) || classSupportOf(name, '')?.treatment === 'copes') return [];
    return [findingFor(code, { node: value, inner: '', path: '', recipient: { name, model: undefined } })];
  }
  const { tagName } = parent.parent.parent;
  const component = code.declarationsOf(tagName).at(0);
  const isForeign =
    component && code.provenanceOf(component) === 'dependency' && !/^[a-z]\w*$/.test(tagName.getText());
  const recipient = isForeign && recipientOf(code, tagName as ts.Expression, component, trusted);
  const declared = code.checker.getContextualType(value);
  if (!recipient || !declared) return [];
  return lostArraysIn({ code, need: 'allowed', isOpen: isLoose }, value, presentParts(declared)).map((lost) =>
    findingFor(code, { ...lost, recipient }),
  );
}

function mayHideArray(value: ts.Expression): boolean {
  return isWrapper(value) || ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
}

function findingFor(code: Code, escape: Escape): AssumptionFinding {
  const { node, inner, recipient } = escape;
  const data = { place: excerpt(unwrap(node)) + inner, name: recipient.name };
  const treatment = recipient.model?.treatment;
  if (treatment === 'observes') return { node, messageId: 'observed', data };
  const change = escape.isIndirect ? undefined : toPlain(code.program, node);
  return { node, messageId: treatment === 'redacts' ? 'unredacted' : 'handedOver', data, change };
}

/** With the position of the parameter that each is given to. A tag's first parameter has the strings. */
function valuesOf(call: CallLike): { value: ts.Expression; index: number }[] {
  if (isCall(call)) return (call.arguments ?? []).map((value, index) => ({ value, index }));
  const spans = ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
  return spans.map(({ expression }, index) => ({ value: expression, index: index + 1 }));
}

function escapesIn(context: Context, call: CallLike, bound: Search['bound'], wrappers: number): Escape[] {
  const { code, trusted } = context;
  const values = valuesOf(call);
  if (values.length === 0) return [];
  const signature = code.signatureOf(call);
  const provenance = signature ? code.provenanceOf(signature) : 'dependency';
  if (provenance === 'language') return [];
  const callee = isCall(call) ? call.expression : call.tag;
  if (signature && provenance === 'project') {
    const isTrusted = [callee.getText(), declaredName(signature) ?? ''].some((name) =>
      trusted.includes(name),
    );
    if (isTrusted || wrappers === MAX_WRAPPERS) return [];
    return values.flatMap(({ value, index }) =>
      escapesThrough(context, value, parameterAt(signature, index), bound, wrappers),
    );
  }

  const recipient = recipientOf(code, callee, signature, trusted);
  if (!recipient) return [];
  const { model } = recipient;
  const search: Search = {
    code,
    bound,
    need: model?.treatment === 'observes' ? 'changeable' : 'allowed',
    // The platform's untyped parameters are for logs, events and errors. Those that are not have checks of their own.
    isOpen: (type) => provenance !== 'platform' && isOpenIn(code, signature, type),
  };
  return values.flatMap(({ value, index }) => {
    const parameter = signature && parameterAt(signature, index);
    if (signature && (!parameter || BECOMES_THIS.test(declaredName(parameter) ?? ''))) return [];
    const declared = parameter && !model ? declaredTypesOf(code, parameter) : undefined;
    return lostArraysIn(search, value, declared)
      .filter(({ path }) => model?.onlyAt?.test(path) ?? true)
      .map((lost) => ({ ...lost, recipient }));
  });
}

function declaredTypesOf(code: Code, parameter: ts.ParameterDeclaration): readonly ts.Type[] {
  const type = code.typeOf(parameter.type ?? parameter);
  // `...values: Args` keeps the type of each value, whatever `Args` extends.
  if (parameter.dotDotDotToken && type.isTypeParameter()) return [];
  return presentParts((parameter.dotDotDotToken && elementTypeOf(code.checker, type)) || type);
}

/**
 * A type parameter usually means that the value comes out again as it went in, as from `useState<T>`. It says no more
 * than `unknown` if nothing else has that type, as in `encode<T>(value: T): string`, or if it asks for some object.
 */
function isOpenIn(code: Code, signature: ts.SignatureDeclaration | undefined, type: ts.Type): boolean {
  if (!type.isTypeParameter()) return isLoose(type);
  const declaration = signature?.typeParameters?.find((each) => each.name.text === type.symbol.name);
  if (!signature || !declaration) return false;
  const constraint = declaration.constraint && code.typeOf(declaration.constraint);
  if (constraint && !(constraint.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)))
    return isLoose(constraint) || isOpenRecord(constraint);
  let mentions = 0;
  walk(
    signature,
    (node) => void (mentions += Number(ts.isIdentifier(node) && node.text === type.symbol.name)),
  );
  // Its declaration, and the one parameter.
  return mentions === 2;
}

/** `send(post)`, where the project's `send(body: unknown)` calls a dependency's `encode(body)`. */
function escapesThrough(
  context: Context,
  value: ts.Expression,
  parameter: ts.ParameterDeclaration | undefined,
  bound: Search['bound'],
  wrappers: number,
): Escape[] {
  const { code } = context;
  if (!parameter || parameter.dotDotDotToken || !hasBody(parameter.parent)) return [];
  const isOpen = (type: ts.Type): boolean => isLoose(type) || type.isTypeParameter();
  const declared = declaredTypesOf(code, parameter);
  if (!declared.some((type) => isOpen(type) || isOpenRecord(type))) return [];
  const [lost] = lostArraysIn({ code, need: 'allowed', isOpen, bound }, value, declared);
  if (!lost) return [];
  const uses = referencesTo(code.checker, parameter);
  if (uses.length === 0 || isTestedForBoth(code.checker, uses[0])) return [];

  const argument = unwrap(value);
  const inside = new Map(uses.map((use) => [use, bound?.get(argument) ?? code.typeOf(argument)]));
  for (const use of uses) {
    const call = ts.findAncestor(use, (node) => isCall(node) || ts.isTaggedTemplateExpression(node));
    if (!call || !contains(parameter.parent, call)) continue;
    if (lost.path === '' && use.parent === call && globalCalled(code.checker, call, ['Array.isArray']))
      return [{ ...lost, recipient: { name: 'Array.isArray', model: undefined } }];
    const onward = escapesIn(context, call, inside, wrappers + 1).find(({ node }) => contains(node, use));
    if (onward) return [{ ...lost, recipient: onward.recipient }];
  }
  return [];
}
