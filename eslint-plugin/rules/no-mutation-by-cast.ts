import ts from 'typescript';
import { analyse, ANY_PROPERTY, ELEMENT, isMap, isPrimitive } from '../../analysis/index.js';
import { accessedName, isAccess, type Call } from '../../analysis/syntax/nodes.js';
import { writeThrough, type WrittenArgument } from '../casts/arguments.js';
import { breachOf, type Breach } from '../casts/breach.js';
import { valuesPassedIn } from '../casts/passed-values.js';
import { copyAtCast, copyingMethodFor, remedyFor } from '../casts/remedies.js';
import { asWrite, type Write } from '../casts/writes.js';
import { defineRule } from '../shared/define-rule.js';
import { excerpt, placeOf } from '../shared/text.js';

export const noMutationByCast = defineRule({
  description:
    "Disallow writing to a readonly or immutable array through a cast or one of TypeScript's holes",
  preset: 'recommended',
  changes: 'suggestions',
  messages: {
    write: 'This writes to the readonly array `{{array}}`, which {{hole}} allows. Use {{instead}}.',
    passed:
      'This hands the readonly array `{{array}}` to code that writes to it ({{place}}), which {{hole}} allows. Pass a copy.',
    escapes:
      'This hands the readonly array `{{array}}` to code that cannot be seen and may write to it, which {{hole}} allows. Pass a copy.',
    useCopyingMethod: 'Use `{{method}}`, which leaves the array as it is.',
    useCopy: 'Make a copy.',
  },
  options: {
    escapes: {
      type: 'boolean',
      description: 'Also report a cast that hands a readonly array to code that cannot be seen.',
      default: false,
    },
  },
  create({ program, checker, options, report }) {
    const analysis = analyse(program);
    const { flow, sureFlows } = analysis;

    function checkWrite(node: ts.Node): void {
      const write = asWrite(flow.code, node);
      const breach = write && breachOf(sureFlows, write.array);
      const hole = breach && (describeHole(breach, node) ?? holeOfWrite(checker, write));
      if (!hole) return;
      const method = copyingMethodFor(write) ?? '';
      const instead = method ? `\`${method}\`, or a copy` : 'a copy';
      const data = { array: nameOf(checker, breach), hole, instead, method };
      report({ node, messageId: 'write', data, change: remedyFor(checker, write, breach) });
    }

    function reportWritten(node: ts.Expression, { breach, write }: WrittenArgument): void {
      const hole = describeHole(breach, node) ?? holeOfWrite(checker, write) ?? 'a suppressed error';
      const data = { array: nameOf(checker, breach), hole, place: placeOf(write.node, node) };
      report({ node, messageId: 'passed', data, change: copyAtCast(checker, breach) });
    }

    function checkEscape(node: ts.Expression): void {
      const breach = isPrimitive(flow.code.typeOf(node)) ? undefined : breachOf(sureFlows, node);
      if (breach?.hole?.kind !== 'cast' || !flow.usesOf(node).escape) return;
      const data = { array: nameOf(checker, breach), hole: describeHole(breach, node) ?? '' };
      report({ node, messageId: 'escapes', data, change: copyAtCast(checker, breach) });
    }

    function checkCall(call: Call): void {
      checkWrite(call);
      const reported: ts.Expression[] = [];
      for (const passedValue of valuesPassedIn(sureFlows, call)) {
        const written = reported.includes(passedValue.value)
          ? undefined
          : writeThrough(analysis, passedValue);
        if (!written) continue;
        reported.push(passedValue.value);
        reportWritten(passedValue.value, written);
      }
      if (options.escapes) call.arguments?.filter((each) => !reported.includes(each)).forEach(checkEscape);
    }

    return { MemberExpression: checkWrite, CallExpression: checkCall, NewExpression: checkCall };
  },
});

function nameOf(checker: ts.TypeChecker, { origin: { node, keys } }: Breach): string {
  // The graph takes a map as a list of pairs, and a reader does not.
  const shown = isMap(checker.getTypeAtLocation(node)) ? keys.toSpliced(1, 1) : keys;
  const steps = shown.map((key) => (key === ELEMENT || key === ANY_PROPERTY ? '[…]' : key));
  return (
    excerpt(ts.isExpression(node) ? node : ((node as ts.NamedDeclaration).name ?? node)) + steps.join('')
  );
}

function describeHole({ hole }: Breach, from: ts.Node): string | undefined {
  switch (hole?.kind) {
    case 'cast':
      return `the cast \`${excerpt(hole.node)}\` (${placeOf(hole.node, from)})`;
    case 'assignment':
      return `the type of \`${excerpt((hole.node as ts.NamedDeclaration).name ?? hole.node)}\` (${placeOf(hole.node, from)})`;
    case 'narrowing':
      return 'narrowing by a test such as `Array.isArray`';
    case 'method':
      return 'declaring the parameter as mutable, against the method that this one implements,';
    default:
      return undefined;
  }
}

/** The writes that compile even though the array's type is readonly. The compiler reports the others itself. */
function holeOfWrite(checker: ts.TypeChecker, { node, array }: Write): string | undefined {
  if (ts.isCallExpression(node) && array.parent === node) {
    return `the signature of \`${excerpt(node.expression)}\``;
  }
  const member = checker.getTypeAtLocation(array).getProperty((isAccess(node) && accessedName(node)) || '');
  const isMethod = member && member.flags & ts.SymbolFlags.Method;
  return isMethod ? "TypeScript's leave to replace a method" : undefined;
}
