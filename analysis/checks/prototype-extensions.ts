import ts from 'typescript';
import { functionsOf } from '../graph/callees.js';
import type { LinkedCode } from '../graph/links.js';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { isExpressionReference } from '../program/references.js';
import { usesOfThis } from '../syntax/functions.js';
import { accessOn, isAccess, isConstVariable, outermost, unwrap } from '../syntax/nodes.js';
import { valueStoredIn } from '../syntax/operators.js';
import { WRITES_TO_FIRST_ARGUMENT } from '../syntax/writes.js';

/** The places that give `Object.prototype` a function which uses its `this`. That may be any object at all. */
export function extensionsOfEveryObject({ code, references }: LinkedCode): ts.Node[] {
  const prototypes = references
    .propertiesNamed('prototype')
    .filter((use): use is ts.PropertyAccessExpression => isAccess(use))
    .filter(({ expression }) => unwrap(expression).getText() === 'Object');
  const names = prototypes.flatMap((prototype): ts.Expression[] => {
    const { parent } = outermost(prototype);
    return isConstVariable(parent) ? references.to(parent).filter(isExpressionReference) : [prototype];
  });
  const usesThis = (added: ts.Expression): boolean =>
    [added, ...(functionsOf(code, added) ?? [])].some((fn) => usesOfThis(fn).length > 0);
  return names.filter((name) => valuesPutOn(code, outermost(name)).some(usesThis));
}

function valuesPutOn(code: Code, owner: ts.Expression): ts.Expression[] {
  const access = accessOn(owner);
  if (access) return [valueStoredIn(access) ?? []].flat();
  const { parent } = owner;
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== owner) return [];
  return WRITES_TO_FIRST_ARGUMENT.has(knownName(code, parent)) ? parent.arguments.slice(1) : [];
}
