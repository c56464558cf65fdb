import ts from 'typescript';
import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import {
  accessedName,
  accessOn,
  asMethodCall,
  type Call,
  callOf,
  choosesThis,
  declaredName,
  isAccess,
  isCall,
  isNullish,
} from '../syntax/nodes.js';
import { argumentsOf, calleeName } from './calls.js';
import type { Mode } from './fit.js';

// What functions outside the project do, where their types do not say.

const COMPARES_IDENTITY =
  /^(Object\.(is|isFrozen|isSealed|isExtensible)|WeakRef|(assert\.)?(strict\.)?(not)?(strict)?equal)$/i;
const TAKES_DEPENDENCIES = /(^|\.)use[A-Z]/;
const KEEPS_STATE =
  /(^|\.)(useState|useRef|useMemo|useCallback|useReducer|useContext|createContext|memo|forwardRef|use(Layout)?Effect|setTimeout|setImmediate|queueMicrotask)$/;
const IDENTITY_MATCHERS = new Set(['toBe', 'equal', 'equals', 'eq', 'toContain']);
const SURFACE_MATCHERS =
  /^(toBe(Defined|Undefined|Null|Truthy|Falsy|InstanceOf|TypeOf)?|toThrow\w*|toHaveLength|toContain|toHaveBeenCalled(Times|Once)?)$/;
const ONLY_READS =
  /^(expect(TypeOf)?(\.\w+)?|assert(\.\w+)*|structuredClone|(\w+\.)?(isEqual|isDeepStrictEqual|deep(Strict)?Equal|inspect|postMessage)|Buffer\.(from|concat))$/;

const KEEPS_UNTYPED =
  /^(Reflect\.(set|construct|defineProperty)|Object\.(create|definePropert(y|ies))|\w*Error)$/;

interface Expectation {
  readonly matcher: string;
  readonly expected: readonly ts.Expression[];
}

/** For `expect(x)` or the matcher call after it: what is asked of `x`. */
function expectationOf(call: Call): Expectation | undefined {
  let subject: ts.Expression = call;
  while (!(isCall(subject) && calleeName(subject) === 'expect')) {
    if (subject === call) subject = call.expression;
    else if (isAccess(subject)) subject = subject.expression;
    else return undefined;
  }
  let last: ts.Expression = subject;
  let matcher = '';
  for (let access = accessOn(last); access; access = accessOn(last)) {
    last = access;
    // Chai's `deep.equal` compares contents.
    matcher = (matcher === 'deep' ? 'deep ' : '') + (accessedName(access) ?? '');
  }
  return { matcher, expected: callOf(last)?.arguments ?? [] };
}

export function comparesIdentity(code: Code, call: Call, argument: ts.Expression, mode: Mode): boolean {
  const name = knownName(code, call);
  if (mode === 'inside') return TAKES_DEPENDENCIES.test(name) && ts.isArrayLiteralExpression(argument);
  // React skips a render when new state is identical to the old.
  if (COMPARES_IDENTITY.test(name) || /(^|\.)useState$/.test(name)) return !argumentsOf(call).some(isNullish);
  const expectation = expectationOf(call);
  if (!expectation || !IDENTITY_MATCHERS.has(expectation.matcher) || expectation.expected.some(isNullish))
    return false;
  return expectation.matcher !== 'toContain' || expectation.expected.includes(argument);
}

export function onlyReads(call: Call): boolean {
  return ONLY_READS.test(calleeName(call)) || expectationOf(call) !== undefined;
}

/** Whether the function holds or hands on its arguments without looking into them or making any of its own. */
export function leavesValuesAlone(call: Call): boolean {
  if (
    KEEPS_STATE.test(calleeName(call)) ||
    /^(assert(\.ok)?|expectTypeOf|assertType)$/.test(calleeName(call))
  )
    return true;
  // An HTTP response's `json` only stringifies.
  if (asMethodCall(call)?.name === 'json' && argumentsOf(call).length > 0) return true;
  return SURFACE_MATCHERS.test(expectationOf(call)?.matcher ?? '');
}

/** Whether a built-in keeps an argument, and hands it out again where no type leads. */
export function losesTrackOf(
  code: Code,
  call: Call,
  parameter: ts.ParameterDeclaration | undefined,
): boolean {
  const name = parameter && declaredName(parameter);
  const method = asMethodCall(call);
  return (
    KEEPS_UNTYPED.test(knownName(code, call)) ||
    ['next', 'return', 'throw'].includes(method?.name ?? '') ||
    name === 'reason' ||
    (name === 'thisArg' && !choosesThis(method))
  );
}

/** A React state setter or dispatcher. */
export function isStateSetter(signature: ts.SignatureDeclaration | undefined): boolean {
  const alias = signature?.parent;
  return !!alias && ts.isTypeAliasDeclaration(alias) && /^(Action)?Dispatch$/.test(alias.name.text);
}
