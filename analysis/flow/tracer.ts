import ts from 'typescript';
import type { Code } from '../program/code.js';
import { isConcreteMember, isFollowedByName, isMember } from '../program/members.js';
import { isExpressionReference, type References } from '../program/references.js';
import type { Links } from '../graph/links.js';
import { cached, memoise } from '../memo.js';
import { isParameterProperty, scopeOf } from '../syntax/functions.js';
import { type Call, isAccess, outermost, unwrap, walk } from '../syntax/nodes.js';
import { isAssigned, isRead, valueStoredIn } from '../syntax/operators.js';
import { runsDuring } from './callback-timing.js';
import { Fit, type Mode, MODES, type Shape } from './fit.js';
import { outlastsCall } from './kept-values.js';
import { isWritableOutside } from './outside-members.js';
import { isHolder } from './source.js';
import { type Sources } from './sources.js';
import { step } from './steps.js';
import { type Cursor, delayed, Trace, type Use, type Uses } from './trace.js';

// Far above what ordinary code needs; an array that is still on its way by then counts as escaped.
const MAX_STEPS = 20_000;

/** What is reported to the trace happens to every array that is stored in the member. */
export interface HeldArray {
  readonly member: ts.Node;
  readonly trace: Trace;
}

interface Task {
  readonly trace: Trace;
  readonly at: ts.Node;
  run(): void;
}

/** Follows arrays of one shape forwards. It works from a queue, so long chains of calls need no stack. */
export class Tracer {
  readonly fit: Fit;
  readonly concreteFit: Fit;
  private readonly pending: Task[] = [];
  private readonly shared = new Map<ts.Node, Map<string, Trace>>();

  constructor(
    readonly code: Code,
    readonly references: References,
    readonly links: Links,
    readonly sources: Sources,
    shape: Shape,
  ) {
    this.fit = new Fit(code, shape, true);
    this.concreteFit = new Fit(code, shape, false);
  }

  readonly fromExpression = memoise((expression: ts.Expression): Uses => {
    return this.run((cursor) => this.follow(expression, cursor));
  });

  fromDeclaration(declaration: ts.Node, mode: Mode): Uses {
    return this.run((cursor) => this.hold(declaration, { ...cursor, mode }));
  }

  /** As `fromDeclaration`, telling the writes through references that pass `isPrompt` from the others.
   * What the function `within` returns is not followed.
   */
  fromVariable(
    variable: ts.Node,
    mode: Mode,
    isPrompt: (reference: ts.Node) => boolean,
    within?: ts.Node,
  ): Uses {
    return this.run((cursor) => this.read(variable, { ...cursor, mode }), new Trace(within, false, isPrompt));
  }

  /** What a call does with an argument, other than return it. */
  fromArgument(call: Call, argument: ts.Expression, mode: Mode): Uses {
    const trace = new Trace();
    trace.unfollowed = call;
    return this.run((cursor) => this.follow(argument, { ...cursor, mode }), trace);
  }

  /** The members in which the arrays that were followed so far are stored. */
  membersReached(): HeldArray[] {
    return [...this.shared].flatMap(([member, traces]) => {
      const trace = isMember(member) && traces.get('stored self');
      return trace ? [{ member, trace }] : [];
    });
  }

  private run(start: (cursor: Cursor) => void, trace = new Trace()): Uses {
    start({ trace, mode: 'self', late: false });
    for (const [done, task] of this.pending.entries()) {
      if (done < MAX_STEPS) task.run();
      else task.trace.report('escape', task.at);
    }
    this.pending.length = 0;
    return trace.uses;
  }

  private later(node: ts.Node, role: string, cursor: Cursor, task: () => void): void {
    if (cursor.trace.visits.add(node, `${role} ${cursor.mode} ${cursor.late}`))
      this.pending.push({ trace: cursor.trace, at: node, run: task });
  }

  report(use: Use, at: ts.Node, { trace, late }: Cursor): void {
    trace.report(delayed(use, late), at);
  }

  /** The expression evaluates to the array, or to something that holds it. */
  follow(expression: ts.Expression, cursor: Cursor): void {
    if (expression === cursor.trace.unfollowed) return;
    this.later(expression, 'value', cursor, () => step(this, expression, cursor));
  }

  /** The cursors for a value that was taken out of a container, as far as its type allows. */
  taken(node: ts.Node, cursor: Cursor, modes = MODES): Cursor[] {
    const type = this.sources.typeOf(node);
    const fit = cursor.trace.opaque ? this.fit : this.concreteFit;
    return modes.filter((mode) => fit.allows(type, mode)).map((mode) => ({ ...cursor, mode }));
  }

  followTaken(expression: ts.Expression, cursor: Cursor, modes = MODES): void {
    for (const next of this.taken(expression, cursor, modes)) this.follow(expression, next);
  }

  /** A variable, parameter, member or function now holds the value. */
  hold(holder: ts.Node, cursor: Cursor): void {
    const { trace, mode } = cursor;
    if (!this.code.isOwn(holder)) return;
    const { name } = holder as ts.NamedDeclaration;
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      return this.destructure(name, cursor);
    const scope = scopeOf(holder);
    if (!isMember(holder) && !ts.isSourceFile(scope)) {
      const late = cursor.late || (trace.owner !== undefined && scope !== trace.owner);
      this.later(holder, 'holder', { trace, mode, late }, () => this.read(holder, { trace, mode, late }));
    } else if (!trace.opaque || outlastsCall(holder)) {
      const start = (own: Cursor): void => {
        this.read(holder, own);
        for (const twin of this.links.seenAs(holder)) this.holdAsTwin(twin, own);
      };
      trace.include(
        this.sharedTrace(holder, 'stored', mode, () => new Trace(), start),
        true,
      );
    }
  }

  private holdAsTwin(twin: ts.Node, cursor: Cursor): void {
    if (isConcreteMember(this.code, twin) || ts.isFunctionLike(twin)) this.hold(twin, cursor);
  }

  /** Passes the value to a parameter; `onReturn` hears if the function returns it. */
  enter(
    parameter: ts.ParameterDeclaration,
    cursor: Cursor,
    opaque: boolean,
    onReturn: (mode: Mode) => void,
  ): void {
    const start = (own: Cursor): void => {
      this.hold(parameter, own);
      if (isParameterProperty(parameter) && opaque) this.read(parameter, own);
    };
    const summary = this.sharedTrace(
      parameter,
      `passed ${opaque}`,
      cursor.mode,
      () => new Trace(parameter.parent, opaque),
      start,
    );
    cursor.trace.include(summary, cursor.late);
    summary.onExit(onReturn);
  }

  enterAsArguments(use: ts.Expression, fn: ts.Node, cursor: Cursor, opaque: boolean): void {
    const create = (): Trace => new Trace(fn, opaque);
    cursor.trace.include(
      this.sharedTrace(use, `passed ${opaque}`, 'inside', create, (own) => this.follow(use, own)),
      cursor.late,
    );
  }

  private sharedTrace(
    node: ts.Node,
    role: string,
    mode: Mode,
    create: () => Trace,
    start: (cursor: Cursor) => void,
  ): Trace {
    const traces = cached(this.shared, node, () => new Map<string, Trace>());
    return cached(traces, `${role} ${mode}`, () => {
      const trace = create();
      this.pending.push({ trace, at: node, run: () => start({ trace, mode, late: false }) });
      return trace;
    });
  }

  private read(holder: ts.Node, cursor: Cursor): void {
    for (const use of this.links.keyedUsesOf(holder)) {
      if (isRead(use)) this.followTaken(use, cursor, [ts.isCallExpression(use) ? 'inside' : cursor.mode]);
    }
    for (const reference of this.references.to(holder)) {
      if (ts.isBindingElement(reference)) this.hold(reference, cursor);
      else if (!isExpressionReference(reference)) {
        this.store(ts.isPropertyAssignment(reference) ? reference.initializer : reference.name, cursor);
      } else if (isRead(reference) || valueStoredIn(reference)) {
        // An assignment evaluates to what it stores.
        const value = isRead(reference) ? reference : (outermost(reference).parent as ts.Expression);
        const { isPrompt, owner } = cursor.trace;
        const late = cursor.late || !(isPrompt?.(reference) ?? runsDuring(this, reference, owner));
        this.followTaken(value, { ...cursor, late }, [cursor.mode]);
      }
    }
  }

  private destructure(pattern: ts.BindingPattern, cursor: Cursor): void {
    if (cursor.mode === 'self') return;
    for (const element of pattern.elements) {
      if (ts.isOmittedExpression(element) || isFollowedByName(this.code, element)) continue;
      const modes: readonly Mode[] = element.dotDotDotToken ? ['inside'] : MODES;
      for (const next of this.taken(element, cursor, modes)) this.hold(element, next);
    }
  }

  /** The value is assigned to the target. */
  store(assigned: ts.Expression, cursor: Cursor): void {
    const target = unwrap(assigned);
    if (ts.isIdentifier(target) || (isAccess(target) && isFollowedByName(this.code, target))) {
      for (const declaration of this.code.declarationsOf(target)) {
        const holder = ts.isSetAccessor(declaration) ? declaration.parameters[0] : declaration;
        if (!ts.isGetAccessor(holder)) this.hold(holder, cursor);
      }
    } else if (isAccess(target)) {
      if (!cursor.trace.opaque && isWritableOutside(this.code, target)) this.report('escape', target, cursor);
      for (const member of this.links.membersKeyedBy(target)) this.hold(member, cursor);
      this.putInto(target.expression, cursor);
    } else if (ts.isBinaryExpression(target)) {
      this.store(target.left, cursor);
    } else if (cursor.mode === 'inside') {
      walk(target, (node) => {
        if (!ts.isIdentifier(node) && !isAccess(node)) return true;
        if (isAssigned(node)) for (const next of this.taken(node, cursor)) this.store(node, next);
        return false;
      });
    }
  }

  /** The value is put into a container, so whatever refers to that container holds it from now on. */
  putInto(container: ts.Node, { trace, late }: Cursor): void {
    const cursor: Cursor = { trace, mode: 'inside', late };
    if (trace.opaque) {
      for (const holder of this.code.declarationsOf(container).filter(outlastsCall))
        this.hold(holder, cursor);
      return;
    }
    this.later(container, 'container', cursor, () => {
      if (isHolder(container)) this.hold(container, cursor);
      for (const { node } of this.sources.of(container, 'self')) {
        if (this.taken(node, cursor, ['inside']).length > 0) this.putInto(node, cursor);
      }
    });
  }
}
