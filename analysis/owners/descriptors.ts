import { knownName } from '../program/built-ins.js';
import type { Code } from '../program/code.js';
import { argumentsOf } from '../flow/calls.js';
import type { Call } from '../syntax/nodes.js';
import { isLiteralType } from '../program/type-parts.js';
import { namesOfKey } from '../graph/keys.js';

/** The properties that a call defines by descriptor; `*` for any name. */
export function definedProperties(code: Code, call: Call): string[] {
  const given = argumentsOf(call).at(1);
  if (!given) return [];
  if (knownName(code, call) === 'Object.defineProperty') return namesOfKey(code, given) ?? ['*'];
  if (!/^Object\.(create|defineProperties)$/.test(knownName(code, call))) return [];
  const descriptors = code.typeOf(given);
  return isLiteralType(descriptors) && !descriptors.getStringIndexType()
    ? descriptors.getProperties().map(({ name }) => name)
    : ['*'];
}
