import ts from 'typescript';
import { elementTypeOf, immutableNameOf } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import { isLiteralMember, isMember } from '../program/members.js';
import type { References } from '../program/references.js';
import { ArrayFlow } from '../flow/array-flow.js';
import { ProgramLinks } from '../graph/program-links.js';
import { closure, lazy, memoise } from '../memo.js';
import { OwnerHazards } from '../owners/owner-hazards.js';
import { hasModifier } from '../syntax/functions.js';
import { declaredName } from '../syntax/nodes.js';
import { isGeneric, isLoose, presentParts } from '../program/type-parts.js';
import {
  type Candidate,
  type CandidateOptions,
  candidatesIn,
  type Field,
  fieldsIn,
  immutableNameFor,
} from './candidates.js';
import { declarationHazards } from './declaration-hazards.js';
import { mayHoldStrays, namesFeeding } from './strays.js';
import { checksNull } from './unchecked.js';
import { type Group, groupFinder } from './groups.js';
import { type Hazard, ranked } from './hazard.js';
import { judgeValues } from './value-hazards.js';

export interface Verdict {
  /** Gravest first; empty if the group can be migrated. */
  readonly hazards: readonly Hazard[];
  /** The type that its fields become. */
  readonly typeName: string;
  /** A field may be undefined though its type says not. */
  readonly mayBeUnset: boolean;
  readonly isBounded: boolean;
}

export interface FrozenVerdict {
  /** Gravest first; empty if the group can be frozen. */
  readonly hazards: readonly Hazard[];
  /** The inflows whose array someone else may keep, so that a copy is frozen in its place. */
  readonly copied: ReadonlySet<ts.Node>;
  /** Where owners arrive with a plain array, which stays as it is. */
  readonly unguardedAt: readonly ts.Node[];
}

/** What endangers a class, and not a native array that is frozen in place. */
const HARMLESS_WHEN_FROZEN = new Set([
  'mixed-type',
  'identity',
  'untyped-owner',
  'owner-inspected',
  'computed-key',
  'untyped-value',
  'holes',
]);

/** The candidate fields of a program, and what stands in the way of migrating each. */
export class Fields {
  constructor(
    readonly code: Code,
    readonly references: References,
    private readonly optionsFor: (fileName: string) => ts.CompilerOptions,
    private readonly options: CandidateOptions = {},
  ) {}

  readonly candidates = lazy(() => candidatesIn(this.code, this.options));

  /** The fields that have an immutable type already. */
  migrated(): Field[] {
    return fieldsIn(this.code).filter(({ type }) =>
      immutableNameOf(this.code.checker, this.code.typeOf(type)),
    );
  }

  private readonly whole = lazy(() => {
    const candidates = this.candidates();
    const links = new ProgramLinks(this.code, this.references, candidates);
    const flow = new ArrayFlow(this.code, this.references, links);
    // In parsed data a number may be `null` and a list may be missing, so it matters where they are read from.
    const primitive = candidates
      .map(({ declaration }) => declaration)
      .filter((field) => this.variantFor(field) !== 'ImmutableArray');
    const early = new ArrayFlow(this.code, this.references, links);
    const feeding = [...namesFeeding(early, primitive), ...namesBehind(early, candidates)];
    const owners = new OwnerHazards(flow, links, candidates, feeding);
    return { links, flow, owners, groupOf: groupFinder(flow, links, candidates) };
  });

  get flow(): ArrayFlow {
    return this.whole().flow;
  }

  get links(): ProgramLinks {
    return this.whole().links;
  }

  groupOf(candidate: Candidate): Group {
    return this.whole().groupOf(candidate);
  }

  readonly isStrict = (node: ts.Node): boolean => checksNull(this.optionsFor(node.getSourceFile().fileName));

  /** Whether a member that feeds a candidate may belong to an object that nothing checked against its type. */
  readonly isOnTrust = (member: ts.Node): boolean => {
    const { owners } = this.whole();
    return owners.isUntyped(member) || owners.leftOut.has(member);
  };

  mayHoldStrays(list: ts.Node): boolean {
    return mayHoldStrays(this.flow, list, this);
  }

  readonly verdictOn = memoise((group: Group): Verdict => {
    const { flow, links, owners } = this.whole();
    const members = [...group.members];
    const values = judgeValues(flow, links, group);
    const hazards = ranked([...values.hazards, ...declarationHazards(flow, group), ...owners.of(group)]);
    const variants = new Set(group.candidates.map(({ declaration }) => this.variantFor(declaration)));
    const [variant] = variants;
    const holdsStrays = (): boolean =>
      values.mayHaveHoles ||
      [...members, ...group.references.filter(ts.isBindingElement)].some((member) =>
        this.mayHoldStrays(member),
      );
    return {
      hazards,
      typeName:
        variants.size > 1 || variant === 'ImmutableArray' || holdsStrays() ? 'ImmutableArray' : variant,
      mayBeUnset:
        members.some((member) => owners.leftOut.has(member) || this.mayStartUnset(member)) ||
        group.references.some(({ parent }) => ts.isDeleteExpression(parent)),
      isBounded: values.isBounded,
    };
  });

  readonly frozenVerdictOn = memoise((group: Group): FrozenVerdict => {
    const { hazards } = this.verdictOn(group);
    return {
      hazards: hazards.filter(({ reason }) => !HARMLESS_WHEN_FROZEN.has(reason)),
      copied: new Set(),
      unguardedAt: hazards.flatMap(({ reason, at }) =>
        reason === 'untyped-owner' && !('line' in at) ? at : [],
      ),
    };
  });

  private variantFor(field: Field): string {
    return immutableNameFor(elementTypeOf(this.code.checker, this.code.typeOf(field.type)));
  }

  private mayStartUnset(member: ts.Node): boolean {
    if (!ts.isPropertyDeclaration(member) || member.initializer) return false;
    const options = this.optionsFor(member.getSourceFile().fileName);
    const isChecked = options.strictPropertyInitialization ?? checksNull({ strict: options.strict });
    return (
      !isChecked || member.exclamationToken !== undefined || hasModifier(member, ts.ModifierFlags.Static)
    );
  }
}

/** The names of the members from which the candidates get their arrays. */
function namesBehind({ sources }: ArrayFlow, candidates: readonly Candidate[]): string[] {
  const isTyped = (node: ts.Node): boolean =>
    !presentParts(sources.typeOf(node)).some((part) => isLoose(part) || isGeneric(part));
  const behind = closure<ts.Node>(
    candidates.map(({ declaration }) => declaration),
    (array) =>
      sources.of(array, 'self').flatMap(({ node, mode }) => (mode === 'self' && isTyped(node) ? node : [])),
  );
  return [...behind]
    .filter((node) => isMember(node) && !isLiteralMember(node))
    .flatMap((member) => declaredName(member) ?? []);
}
