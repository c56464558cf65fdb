import ts from 'typescript';
import {
  ARRAY_METHODS,
  type Code,
  memoisePer,
  modelOf,
  nameOfBuiltIn,
  namesOfKey,
  writeAt,
  WRITES_TO_FIRST_ARGUMENT,
} from '../../analysis/index.js';
import {
  accessedName,
  asMethodCall,
  choosesThis,
  declaredName,
  isAccess,
  type MethodCall,
  unwrap,
  walk,
} from '../../analysis/syntax/nodes.js';
import { isList, isTypedArray, typesOf } from '../shared/lists.js';

export interface Write {
  /** The assigned element or property, or the mutating call. */
  readonly node: ts.Expression;
  readonly array: ts.Expression;
}

/** The write that an access or a call makes, if what it writes to could be an array. */
export function asWrite(code: Code, node: ts.Node): Write | undefined {
  const { checker } = code;
  if (isAccess(node)) {
    const array = node.expression;
    if (writeAt(array) !== node) return undefined;
    const name = accessedName(node);
    const isOfArrays = name === undefined || name === 'length' || /^\d+$/.test(name);
    return isOfArrays || isList(checker, unwrap(array)) ? { node, array } : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const method = asMethodCall(node);
  if (isRenamedWriter(code, node, method) || isLibraryWriter(code, node))
    return { node, array: node.arguments[0] };
  if (!method) return asComputedWrite(code, node);
  const { call, receiver, name } = method;
  if (name === 'set' && typesOf(checker, receiver).some(isTypedArray)) return { node: call, array: receiver };
  const array = [receiver, ...call.arguments.slice(0, 2)].find((operand) => writeAt(operand) === call);
  return array && { node: call, array };
}

/** `xs[method](…)`, where the type of `method` allows only names that write. */
function asComputedWrite(code: Code, call: ts.CallExpression): Write | undefined {
  const access = unwrap(call.expression);
  if (!ts.isElementAccessExpression(access)) return undefined;
  const names = namesOfKey(code, access.argumentExpression) ?? [];
  const writes = names.length > 0 && names.every((name) => ARRAY_METHODS.get(name)?.mutates);
  return writes ? { node: call, array: access.expression } : undefined;
}

/** `assign(xs, …)` and `push.call(xs, …)`, where the names were taken out of `Object` and `Array.prototype`. */
function isRenamedWriter(code: Code, call: ts.CallExpression, method: MethodCall | undefined): boolean {
  const name = method?.receiver ?? call.expression;
  if (call.arguments.length === 0 || !ts.isIdentifier(name)) return false;
  if (!method) return WRITES_TO_FIRST_ARGUMENT.has(nameOfBuiltIn(code, code.signatureOf(call)) ?? '');
  const lent = choosesThis(method) ? code.typeOf(name).getCallSignatures()[0]?.declaration : undefined;
  return (
    !!lent && declaredName(lent.parent) === 'Array' && !!ARRAY_METHODS.get(declaredName(lent) ?? '')?.mutates
  );
}

/** lodash's `pull(xs, …)`, and whatever else a model says writes to its first argument. */
function isLibraryWriter(code: Code, call: ts.CallExpression): boolean {
  const signature = call.arguments.length > 0 ? code.signatureOf(call) : undefined;
  if (!signature || code.provenanceOf(signature) !== 'dependency') return false;
  const model = modelOf(code, signature, call.expression);
  return (model?.writes ?? model?.merges) === '0';
}

/** Asked for each parameter of a function, so it is remembered. */
export const writesIn = memoisePer((code: Code, body: ts.Node): readonly Write[] => {
  const writes: Write[] = [];
  walk(body, (node) => {
    const write = asWrite(code, node);
    if (write) writes.push(write);
  });
  return writes;
});
