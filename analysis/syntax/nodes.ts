import ts from 'typescript';

// Nodes have hundreds of shapes, so V8 pays for each read of `kind`: the hot tests read it once.
const Kind = ts.SyntaxKind;

export type Cast = ts.AsExpression | ts.TypeAssertion;
export type Wrapper = Cast | ts.ParenthesizedExpression | ts.NonNullExpression | ts.SatisfiesExpression;
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Call = ts.CallExpression | ts.NewExpression;

export function isCast(node: ts.Node): node is Cast {
  const { kind } = node;
  return kind === Kind.AsExpression || kind === Kind.TypeAssertionExpression;
}

/** Syntax that leaves the value as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  const { kind } = node;
  return (
    kind === Kind.AsExpression ||
    kind === Kind.TypeAssertionExpression ||
    kind === Kind.ParenthesizedExpression ||
    kind === Kind.NonNullExpression ||
    kind === Kind.SatisfiesExpression
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression)) expression = expression.expression;
  return expression;
}

/** The expression together with the wrappers around it. */
export function outermost(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression.parent)) expression = expression.parent;
  return expression;
}

export function isAccess(node: ts.Node): node is Access {
  const { kind } = node;
  return kind === Kind.PropertyAccessExpression || kind === Kind.ElementAccessExpression;
}

export function isCall(node: ts.Node): node is Call {
  const { kind } = node;
  return kind === Kind.CallExpression || kind === Kind.NewExpression;
}

export function isContainerLiteral(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/** `name` in `x.name` and `x['name']`. */
export function accessedName(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

export function nameText(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  return ts.isComputedPropertyName(name) && ts.isStringLiteralLike(name.expression)
    ? name.expression.text
    : undefined;
}

export function declaredName(declaration: ts.Node): string | undefined {
  return nameText((declaration as ts.NamedDeclaration).name);
}

/** `receiver.x` or `receiver[x]`, given the receiver. */
export function accessOn(receiver: ts.Expression): Access | undefined {
  const { parent } = receiver;
  return isAccess(parent) && parent.expression === receiver ? parent : undefined;
}

/** `callee(…)`, given the callee. */
export function callOf(callee: ts.Expression): ts.CallExpression | undefined {
  const wrapped = outermost(callee);
  const { parent } = wrapped;
  return ts.isCallExpression(parent) && parent.expression === wrapped ? parent : undefined;
}

export interface MethodCall {
  readonly call: ts.CallExpression;
  readonly access: Access;
  readonly receiver: ts.Expression;
  readonly name: string;
}

export function asMethodCall(node: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const access = unwrap(node.expression);
  if (!isAccess(access)) return undefined;
  const name = accessedName(access);
  return name === undefined ? undefined : { call: node, access, receiver: access.expression, name };
}

/** `receiver.name(…)`, given the receiver. */
export function methodCallOn(receiver: ts.Expression): MethodCall | undefined {
  const access = accessOn(receiver);
  const call = access && callOf(access);
  return call && asMethodCall(call);
}

/** `fn.call`, `fn.apply` or `fn.bind`, whose first argument becomes the function's `this`. */
export function choosesThis(method: MethodCall | undefined): boolean {
  return ['call', 'apply', 'bind'].includes(method?.name ?? '');
}

/** `Object.keys` for that callee; undefined unless it is a chain of names. */
export function dottedName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === Kind.ThisKeyword) return 'this';
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const owner = dottedName(node.expression);
  return owner && `${owner}.${node.name.text}`;
}

export function isNullish(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return (
    node.kind === Kind.NullKeyword ||
    ts.isVoidExpression(node) ||
    (ts.isIdentifier(node) && node.text === 'undefined')
  );
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** Those of one file's nodes, given in source order, that lie inside `outer`. */
export function nodesWithin<T extends ts.Node>(outer: ts.Node, nodes: readonly T[]): T[] {
  const firstFrom = (position: number): number => {
    let [low, high] = [0, nodes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (nodes[middle].pos < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return nodes.slice(firstFrom(outer.pos), firstFrom(outer.end));
}

/** Visits in source order without recursion, so deep nesting cannot overflow the stack. `false` prunes. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Like `as any`, `as never` only silences the compiler. */
export function isCastToNever(node: ts.Node): boolean {
  return isCast(node) && node.type.kind === ts.SyntaxKind.NeverKeyword;
}

export function isConstVariable(node: ts.Node): node is ts.VariableDeclaration {
  return ts.isVariableDeclaration(node) && !!(node.parent.flags & ts.NodeFlags.Const);
}
