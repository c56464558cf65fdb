import ts from 'typescript';
import { type Fields, memoise } from '../../../analysis/index.js';
import { relativePath } from '../../../analysis/workspace/paths.js';
import { hasBody, scopeOf } from '../../../analysis/syntax/functions.js';
import { isIterationCallback } from '../../../analysis/syntax/loops.js';
import { loopsRepeating } from '../rewrite/repetition.js';

/** How many calls away a loop still counts. Further out, nearly everything is inside some loop. */
const NEAR_CALLERS = 3;
/** A recursion visits a whole tree, as two nested loops do. */
const HEAT_OF_RECURSION = 2;
/** `spec` and `stories` count in a file's name or as a whole folder's, and not in a package such as `style-spec`. */
const TEST_FILE =
  /(^|[/.-])(tests?|__tests__)[/.-]|(^|\/)(specs?|stories)\/|(^|[/.-])(specs?|stories)[.-][^/]*$/;

/**
 * Estimates how often code runs. The heat of a node is the number of loops around it, in its own function and along
 * the hottest chain of its near callers. Tests have no heat: nobody minds how fast they loop.
 */
export class Heat {
  constructor(
    private readonly root: string,
    private readonly fields: Fields,
  ) {}

  of(node: ts.Node, callers = NEAR_CALLERS): number {
    if (this.isTest(node.getSourceFile())) return 0;
    const fn = functionAround(node);
    return loopsRepeating(node).length + this.ofFunction[callers](fn);
  }

  readonly isTest = memoise(({ fileName }: ts.SourceFile) =>
    TEST_FILE.test(relativePath(this.root, fileName)),
  );

  /** By the number of callers that may still be looked at. */
  private readonly ofFunction = Array.from({ length: NEAR_CALLERS + 1 }, (_, callers) =>
    memoise((fn: ts.Node): number => {
      const calls = callers > 0 ? this.callsOf(fn) : [];
      const outer = calls.reduce((most, call) => Math.max(most, this.of(call, callers - 1)), 0);
      return callers > 0 && this.isRecursive(fn) ? Math.max(outer, HEAT_OF_RECURSION) : outer;
    }),
  );

  private readonly callsOf = memoise((fn: ts.Node): readonly ts.Node[] => {
    if (ts.isGetAccessor(fn)) return this.fields.references.to(fn);
    return hasBody(fn) ? this.fields.links.callersOf(fn) : [];
  });

  private readonly isRecursive = memoise((fn: ts.Node): boolean => {
    let callers = new Set([fn]);
    for (let step = 0; step < NEAR_CALLERS; step++) {
      callers = new Set([...callers].flatMap((each) => this.callsOf(each).map(functionAround)));
      if (callers.has(fn)) return true;
    }
    return false;
  });
}

/** The function that a node belongs to. A callback of `map` or the like is a loop's body, and no function of its own. */
function functionAround(node: ts.Node): ts.Node {
  let scope = scopeOf(node);
  while (isIterationCallback(scope)) scope = scopeOf(scope);
  return scope;
}
