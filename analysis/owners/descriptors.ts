import type { Code } from '../code/code.js';
import { argumentsOf, calleeName } from '../flow/calls.js';
import type { Call } from '../syntax/nodes.js';
import { isLiteralType } from '../types/parts.js';
import { namesOfKey } from '../links/keys.js';

/** The properties that a call defines by descriptor; `*` for any name. */
export function definedProperties(code: Code, call: Call): string[] {
  const given = argumentsOf(call).at(1);
  if (!given) return [];
  if (calleeName(call) === 'Object.defineProperty') return namesOfKey(code, given) ?? ['*'];
  if (!/^Object\.(create|defineProperties)$/.test(calleeName(call))) return [];
  const descriptors = code.typeOf(given);
  return isLiteralType(descriptors) && !descriptors.getStringIndexType()
    ? descriptors.getProperties().map(({ name }) => name)
    : ['*'];
}
