import ts from 'typescript';
import {
  append,
  argumentsOf,
  cached,
  constrained,
  type Fields,
  isExpressionReference,
  isFresh,
  isMember,
  isPrimitive,
  knownName,
  memoisePer,
  presentParts,
} from '../../../analysis/index.js';
import { declaredName, isCall, unwrap } from '../../../analysis/syntax/nodes.js';
import { isAssigned } from '../../../analysis/syntax/operators.js';

/** The assigned names and accesses, and the targets of `Object.assign`, that may give a declaration a new value. */
export function writesTo(fields: Fields, declaration: ts.Node): ts.Expression[] {
  const { code, links, references } = fields;
  // Members that hold primitives are not linked to those that they stand for, so names decide.
  const isUnlinked = isMember(declaration) && isPrimitive(code.declaredTypeOf(declaration));
  const namesakes = isUnlinked ? writesByName(fields, declaredName(declaration) ?? '') : [];
  const uses = [...references.to(declaration), ...links.keyedUsesOf(declaration), ...namesakes];
  return [
    ...uses.filter(isExpressionReference).filter(isAssigned),
    ...(assignedInBulk(fields).get(declaration) ?? []),
  ];
}

const writesByName = memoisePer(({ references }: Fields, name: string) =>
  references.propertiesNamed(name).filter(isExpressionReference).filter(isAssigned),
);

const bulkWrites = new WeakMap<Fields, Map<ts.Node, ts.Expression[]>>();

function assignedInBulk(fields: Fields): Map<ts.Node, ts.Expression[]> {
  const { code, links } = fields;
  return cached(bulkWrites, fields, () => {
    const targets = new Map<ts.Node, ts.Expression[]>();
    for (const call of links.foreignCalls.filter(isCall)) {
      const [target] = knownName(code, call) === 'Object.assign' ? argumentsOf(call) : [];
      if (!target || isFresh(code, target) || ts.isObjectLiteralExpression(unwrap(target))) continue;
      const members = presentParts(constrained(code.checker, code.typeOf(unwrap(target)))).flatMap((part) =>
        part.getProperties(),
      );
      for (const member of members.flatMap(({ declarations }) => declarations ?? []))
        append(targets, member, target);
    }
    return targets;
  });
}
