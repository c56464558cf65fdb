import ts from 'typescript';
import { elementTypeOf, immutableNameOf } from '../program/array-types.js';
import type { Code } from '../program/code.js';
import type { References } from '../program/references.js';
import { ArrayHazards } from '../checks/array-hazards.js';
import { Elements } from '../checks/elements.js';
import type { Owners } from '../checks/owners.js';
import { wholeProgramOf } from './whole-program.js';
import { sitesOfGroup } from './field-sites.js';
import type { ArrayFlow } from '../checks/array-flow.js';
import type { ProgramLinks } from '../graph/program-links.js';
import { lazy, memoise } from '../memo.js';
import { hasModifier } from '../syntax/functions.js';
import {
  type Candidate,
  type CandidateOptions,
  candidatesIn,
  type Field,
  fieldsIn,
  immutableNameFor,
} from './candidates.js';
import { declarationHazards } from './declaration-hazards.js';
import { checksNull } from '../checks/unchecked.js';
import { type Group, groupFinder } from './groups.js';
import { type Hazard, isDoubt, ranked } from '../checks/hazard.js';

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
    const { code, references } = this;
    const candidates = this.candidates();
    const { links, owners } = wholeProgramOf(code, references);
    const flow = owners.arrays;
    return {
      links,
      flow,
      owners,
      elements: new Elements(flow, this.isStrict),
      groupOf: groupFinder(flow, links, candidates),
    };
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
  readonly isOnTrust = (member: ts.Node): boolean => this.whole().owners.mayBeUntyped(member);

  /** Whether a list of numbers or booleans may hold a value on which a primitive variant would throw. */
  mayHoldOtherValues(list: ts.Node): boolean {
    return this.whole().elements.mayBeMistyped(list, this.isOnTrust);
  }

  private readonly arraysOf = memoise((group: Group): ArrayHazards => {
    const { flow, links, owners } = this.whole();
    const { inflows } = sitesOfGroup(this.references, links, group);
    const isReadonly = group.candidates.every((candidate) => candidate.isReadonly);
    return new ArrayHazards(flow, owners, { members: group.members, inflows, isReadonly });
  });

  /** What stands in the way of giving a group a class. */
  hazardsOf(group: Group): Hazard[] {
    const { flow, owners } = this.whole();
    return ranked([
      ...declarationHazards(flow, group, 'class'),
      ...ownerHazards(owners, group),
      ...this.arraysOf(group).forClass(),
    ]);
  }

  readonly verdictOn = memoise((group: Group): Verdict => {
    const { owners } = this.whole();
    const members = [...group.members];
    const arrays = this.arraysOf(group);
    const hazards = this.hazardsOf(group);
    const variants = new Set(group.candidates.map(({ declaration }) => this.variantFor(declaration)));
    const [variant] = variants;
    const isRefused = hazards.some((hazard) => !isDoubt(hazard) && hazard.reason !== 'public-api');
    const holdsOthers = (): boolean =>
      !!(arrays.holes().made ?? arrays.holes().possible) ||
      [...members, ...group.references.filter(ts.isBindingElement)].some((member) =>
        this.mayHoldOtherValues(member),
      );
    return {
      hazards,
      typeName:
        variants.size > 1 || variant === 'ImmutableArray' || isRefused || holdsOthers()
          ? 'ImmutableArray'
          : variant,
      mayBeUnset:
        members.some((member) => owners.leftOut.has(member) || this.mayStartUnset(member)) ||
        group.references.some(({ parent }) => ts.isDeleteExpression(parent)),
      isBounded: arrays.isBounded(),
    };
  });

  readonly frozenVerdictOn = memoise((group: Group): FrozenVerdict => {
    const { flow, links, owners } = this.whole();
    const { hazards, copied } = this.arraysOf(group).forFreezing();
    const declared = declarationHazards(flow, group, 'frozen');
    const isUntyped = ({ reason }: Hazard): boolean => reason === 'untyped-owner';
    const untyped = [...declared, ...ownerHazards(owners, group)].filter(isUntyped);
    const effects = [...group.members].flatMap(owners.exposuresOf).map(({ inspector }) => inspector.effect);
    const clones = effects.filter(({ kind }) => kind === 'clones');
    // A clone of an object that never has a list has none either.
    const isNeverStored = sitesOfGroup(this.references, links, group).inflows.length === 0;
    return {
      hazards: ranked([...declared.filter((hazard) => !untyped.includes(hazard)), ...hazards]),
      copied,
      unguardedAt: [
        ...new Set([
          ...untyped.map(({ at }) => at as ts.Node),
          ...(isNeverStored ? [] : clones.map(({ at }) => at)),
        ]),
      ],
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

function ownerHazards(owners: Owners, { members }: Group): Hazard[] {
  return [...members].flatMap((member): Hazard[] => {
    const arrival = owners.arrivalOf(member);
    const inspections = owners.exposuresOf(member).map(({ inspector, isGuess, isLimit, path }): Hazard => ({
      reason: inspector.reason,
      at: inspector.effect.at,
      isGuess,
      isLimit,
      path,
    }));
    return arrival
      ? [
          { reason: 'untyped-owner', at: arrival.at, isLimit: arrival.isLimit, path: arrival.path },
          ...inspections,
        ]
      : inspections;
  });
}
