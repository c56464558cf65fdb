import type ts from 'typescript';
import { Code } from './program/code.js';
import { isLiteralMember } from './program/members.js';
import { References } from './program/references.js';
import { Elements } from './checks/elements.js';
import { checksNull } from './checks/unchecked.js';
import { ArrayFlow, type ArrayUses } from './checks/array-flow.js';
import { FlowGraph } from './graph/flow-graph.js';
import { directLinks } from './graph/links.js';
import { cached, lazy } from './memo.js';
import { declaredName } from './syntax/nodes.js';

/** The questions that lint rules ask. None of them takes a pass over the whole program. */
export class Analysis {
  readonly flow: ArrayFlow;
  /** The flows that are sure enough to report. */
  readonly sureFlows: FlowGraph;

  constructor(private readonly program: ts.Program) {
    const code = new Code(program);
    const references = new References(code);
    this.flow = new ArrayFlow({ code, references, links: directLinks(code, references) });
    this.sureFlows = new FlowGraph(this.flow, true);
  }

  private readonly elements = lazy(
    () => new Elements(this.flow, () => checksNull(this.program.getCompilerOptions())),
  );

  /** Where the value of an expression goes, through aliases, calls, returns and closures. */
  usesOf(array: ts.Expression): ArrayUses {
    return this.flow.usesOf(array);
  }

  usesOfDeclaration(fieldOrVariable: ts.Node): ArrayUses {
    return this.flow.usesOf(fieldOrVariable);
  }

  /**
   * Whether a list of numbers or booleans may hold a value on which a primitive variant would throw. Which objects
   * come from parsed data takes the whole program to find out; `doubtsMembers` supposes that any may.
   */
  mayHoldOtherValues(declaration: ts.Node, doubtsMembers: boolean): boolean {
    const isOnTrust = (member: ts.Node): boolean =>
      doubtsMembers && declaredName(member) !== declaredName(declaration) && !isLiteralMember(member);
    return this.elements().mayBeMistyped(declaration, isOnTrust);
  }
}

const analyses = new WeakMap<ts.Program, Analysis>();

/** An edit makes a new program, so what is remembered here is never stale. */
export function analyse(program: ts.Program): Analysis {
  return cached(analyses, program, () => new Analysis(program));
}
