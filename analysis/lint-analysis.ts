import type ts from 'typescript';
import { Code } from './program/code.js';
import { isLiteralMember } from './program/members.js';
import { References } from './program/references.js';
import { type Candidate, candidateOf } from './fields/candidates.js';
import { mayHoldStrays } from './fields/strays.js';
import { checksNull } from './fields/unchecked.js';
import { hazardsOfField } from './fields/declaration-hazards.js';
import { migratableGroups } from './fields/migratable.js';
import { ArrayFlow } from './flow/array-flow.js';
import { anyWrite, type Uses } from './flow/trace.js';
import { directLinks } from './graph/links.js';
import { cached } from './memo.js';
import { declaredName } from './syntax/nodes.js';

/** The first place at which each thing happens to an array. */
export interface ArrayUses {
  readonly write: ts.Node | undefined;
  readonly identity: ts.Node | undefined;
  /** It reaches code that cannot be seen, and whose types do not promise to leave it alone. */
  readonly escape: ts.Node | undefined;
}

/** The questions that lint rules ask. Only `migratedWith` looks at the whole program. */
export class Analysis {
  readonly flow: ArrayFlow;
  private groups: ReturnType<typeof migratableGroups> | undefined;

  constructor(private readonly program: ts.Program) {
    const code = new Code(program);
    const references = new References(code);
    this.flow = new ArrayFlow(code, references, directLinks(code, references));
  }

  /** Where the value of an expression goes, through aliases, calls, returns and closures. */
  usesOf(array: ts.Expression): ArrayUses {
    return summarise(this.flow.usesOf(array));
  }

  usesOfDeclaration(fieldOrVariable: ts.Node): ArrayUses {
    return summarise(this.flow.usesOfDeclaration(fieldOrVariable));
  }

  /** The fields that the codemod would migrate with this one, itself included; none if it would refuse it. */
  migratedWith(field: ts.Node): readonly Candidate[] {
    const { code, references } = this.flow;
    const candidate = candidateOf(code, field);
    if (!candidate) return [];
    if (!this.groups) {
      // The usual reasons are found without the pass over the whole program.
      const { write, identity } = this.usesOfDeclaration(field);
      if ((write ?? identity) || hazardsOfField(this.flow, candidate).length > 0) return [];
      this.groups = migratableGroups(code, references);
    }
    return this.groups.get(field)?.candidates ?? [];
  }

  /**
   * Whether a list of numbers or booleans may hold a value on which a primitive variant would throw. Which objects
   * come from parsed data takes the whole program to find out; `doubtsMembers` supposes that any may.
   */
  mayHoldStrays(declaration: ts.Node, doubtsMembers: boolean): boolean {
    const isStrict = checksNull(this.program.getCompilerOptions());
    const isOnTrust = (member: ts.Node): boolean =>
      doubtsMembers && declaredName(member) !== declaredName(declaration) && !isLiteralMember(member);
    return mayHoldStrays(this.flow, declaration, { isStrict: () => isStrict, isOnTrust });
  }
}

function summarise(uses: Uses): ArrayUses {
  return { write: anyWrite(uses), identity: uses.identity, escape: uses.escape };
}

const analyses = new WeakMap<ts.Program, Analysis>();

/** An edit makes a new program, so what is remembered here is never stale. */
export function analyse(program: ts.Program): Analysis {
  return cached(analyses, program, () => new Analysis(program));
}
