import ts from 'typescript';
import { argumentsOf } from '../program/calls.js';
import { parametersOf } from '../syntax/functions.js';
import { isCall } from '../syntax/nodes.js';
import type { Links } from './links.js';

/** The expressions that the known callers pass for a parameter. */
export function argumentsGivenTo(links: Links, parameter: ts.ParameterDeclaration): ts.Expression[] {
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  return links
    .callersOf(fn)
    .filter(isCall)
    .flatMap((call) => {
      const given = argumentsOf(call).slice(0, index + 1);
      return given.find(ts.isSpreadElement) ?? given.slice(index);
    });
}
