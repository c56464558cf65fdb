import ts from 'typescript';
import type { Code } from '../program/code.js';
import { isInlineFunction } from '../syntax/functions.js';
import { isAccess } from '../syntax/nodes.js';
import { namesOwnCode, startsOutside } from './calls.js';
import { argumentKey, propertyKey } from './keys.js';
import type { Lowering } from './lowering.js';

/** Where the model of React keeps the value of a context. */
const PROVIDED = propertyKey('provided');

/** `<View rows={rows}>{children}</View>` calls `View` with its attributes, at a time of the renderer's choosing. */
export function lowerTag(lowering: Lowering, tag: ts.JsxOpeningLikeElement): void {
  const { code, facts } = lowering;
  const props = facts.expression(tag.attributes);
  const attributes = tag.attributes.properties.filter(ts.isJsxAttribute);
  const values = attributes.flatMap(({ initializer }) =>
    initializer && ts.isJsxExpression(initializer) && initializer.expression
      ? facts.expression(initializer.expression)
      : [],
  );
  const { tagName } = tag;
  if (ts.isJsxNamespacedName(tagName) || /^[a-z][\w-]*$/.test(tagName.getText())) {
    for (const value of values) facts.affect(value, 'reads', tag);
    return;
  }
  // A renderer compares each prop with the one before.
  for (const value of values) facts.affect(value, 'compares', value.at.parent.parent);
  const context = contextProvidedBy(code, tagName);
  if (context)
    return values.forEach((value) => facts.add('store', value, facts.expression(context), PROVIDED));
  const isOwn = namesOwnCode(code, tagName) && !startsOutside(code, tagName);
  if (isOwn) facts.add('store', props, facts.expression(tagName), argumentKey(0));
  else facts.affect(props, 'unknown', tag, { declared: code.checker.getContextualType(tag.attributes) });
  for (const child of ts.isJsxOpeningElement(tag) ? tag.parent.children : []) {
    if (!ts.isJsxExpression(child) || !child.expression) continue;
    const value = facts.expression(child.expression);
    const declared =
      code.checker.getContextualType(tag.attributes)?.getProperty('children')?.declarations ?? [];
    const own = declared.filter((each) => code.isOwn(each));
    for (const member of own) facts.assign(value, facts.of('stored', member));
    if (!isOwn && isInlineFunction(child.expression)) facts.affect(value, 'unknown', tag);
  }
}

/** `Theme` in `<Theme.Provider>` and in `<Theme>`, whose value comes out of `useContext(Theme)`. */
function contextProvidedBy(code: Code, tagName: ts.Expression): ts.Expression | undefined {
  const isContext = (node: ts.Node): boolean => {
    const symbol = code.typeOf(node).getSymbol();
    return symbol?.name === 'Context' && !symbol.declarations?.some((each) => code.isOwn(each));
  };
  return [tagName, ...(isAccess(tagName) ? [tagName.expression] : [])].find(isContext);
}
