import ts from 'typescript';
import { isNativeArray } from '../program/array-types.js';
import { builtInContainerOf } from '../program/containers.js';
import { isExpressionReference, type Reference } from '../program/references.js';
import { isAny } from '../program/type-parts.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { counterOver } from '../syntax/loops.js';
import { type Access, accessedName, callOf, declaredName, unwrap } from '../syntax/nodes.js';
import { isAssigned, isPastTest, valueStoredIn } from '../syntax/operators.js';
import type { Value } from './facts.js';
import { ANY_PROPERTY, isIndexName } from './keys.js';
import type { Lowering } from './lowering.js';
import { keysOf } from './properties.js';

/** What an access does to its owner if that is an array. The syntax decides, since the type may have been cast away. */
export function lowerArrayAccess(lowering: Lowering, access: Access): void {
  const { code, facts } = lowering;
  const array = facts.expression(access.expression);
  // A promise is followed as its value, but has properties of its own.
  if (builtInContainerOf(code, code.typeOf(unwrap(access.expression))) === 'promise') return;
  const name = accessedName(access);
  const call = callOf(access);
  const method = ARRAY_METHODS.get(name ?? '');
  if (isAssigned(access)) {
    return facts.affect(array, isShownToBeNoArray(lowering, access) ? 'disguises' : 'writes', access);
  }
  if (method) {
    // Taken off its array, as in `xs.push.bind(xs)`, the method is judged where it is given one.
    if (!call) return;
    if (method.mutates) facts.affect(array, 'writes', call);
    if (!method.constant) facts.affect(array, 'reads', call);
    if (method.seesHoles) facts.affect(array, 'seesHoles', call);
    return;
  }
  if (name === 'length') return;
  if (ts.isElementAccessExpression(access) && name === undefined) {
    if (counterOver(code.checker, access)) facts.affect(array, 'reads', access);
    const keys = call ? keysOf(code, access.argumentExpression) : [];
    if (keys.some((key) => key === ANY_PROPERTY || ARRAY_METHODS.has(key.slice(1))))
      facts.affect(array, 'disguises', access);
    // `list[name]()` may be any method.
    if (keys.some((key) => key === ANY_PROPERTY || ARRAY_METHODS.get(key.slice(1))?.mutates))
      mayWrite(lowering, array, access);
  } else if (!isIndexName(name ?? '')) {
    // A copy has the elements, and none of the properties of a match or a subclass.
    const types = [access.expression, unwrap(access.expression)].map((each) => code.typeOf(each));
    if (types.some((type) => isNativeArray(code.checker, type) || (call && isAny(type))))
      facts.affect(array, 'seesKeys', access);
    if (call && isUnseenExtension(lowering, access)) mayWrite(lowering, array, access);
  }
}

export function mayWrite({ facts }: Lowering, array: Value, at: ts.Node): void {
  const perhaps = facts.temporary(at);
  facts.assignForwards(array, perhaps);
  facts.affect(perhaps, 'writes', at);
}

/** A method that is declared for all arrays, where no assignment shows which function it is. */
function isUnseenExtension({ code, references }: Lowering, method: Access): boolean {
  const isAdded = (each: ts.Node): boolean =>
    code.provenanceOf(each) !== 'language' && /^(Readonly)?Array$/.test(declaredName(each.parent) ?? '');
  const uses = (): readonly Reference[] => references.propertiesNamed(accessedName(method) ?? '');
  return (
    code.declarationsOf(method).some(isAdded) && !uses().filter(isExpressionReference).some(valueStoredIn)
  );
}

/** `if (Array.isArray(node)) return; node.parent = …`. The type of an `any` does not show what the test has ruled out. */
function isShownToBeNoArray({ code, references }: Lowering, access: Access): boolean {
  const name = unwrap(access.expression);
  if (!isAny(code.typeOf(name)) || !isPastTest(access, `Array.isArray(${name.getText()})`)) return false;
  const uses = code.declarationsOf(name).flatMap((variable) => references.to(variable));
  return !uses.filter(isExpressionReference).some(isAssigned);
}
