import ts from 'typescript';
import { elementTypeOf, immutableNameOf } from '../arrays/array-types.js';
import type { Code } from '../code/code.js';
import type { References } from '../code/references.js';
import { ArrayFlow } from '../flow/array-flow.js';
import { leavesValuesAlone } from '../flow/known-functions.js';
import { ProgramLinks } from '../links/program-links.js';
import { append, lazy, memoise } from '../memo.js';
import { Contents } from '../owners/contents.js';
import { InspectedOwners } from '../owners/inspected.js';
import { findInspectors } from '../owners/inspectors.js';
import { reportObservedCopies } from '../owners/observers.js';
import { UntypedOwners } from '../owners/untyped-owners.js';
import { findUnanalysedUse } from '../surroundings/unanalysed-use.js';
import { hasModifier } from '../syntax/functions.js';
import { isAccess, isCall, walk } from '../syntax/nodes.js';
import { hasOperator, isEquality } from '../syntax/operators.js';
import { type Candidate, candidateOf, type Field, immutableNameFor, isAnnotatedField } from './candidates.js';
import { checksNull, mayHoldStrays } from './elements.js';
import { type Group, groupsOf } from './groups.js';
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

/** The candidate fields of a program, and what stands in the way of migrating each. */
export class Fields {
  constructor(
    readonly code: Code,
    readonly references: References,
    private readonly optionsFor: (fileName: string) => ts.CompilerOptions,
  ) {}

  private readonly annotated = lazy(() => {
    const fields: Field[] = [];
    for (const file of this.code.files())
      walk(file, (node) => void (isAnnotatedField(node) && fields.push(node)));
    return fields;
  });

  readonly candidates = lazy(() => this.annotated().flatMap((field) => candidateOf(this.code, field) ?? []));

  /** The fields that have an immutable type already. */
  migrated(): Field[] {
    return this.annotated().filter(({ type }) => immutableNameOf(this.code.checker, this.code.typeOf(type)));
  }

  private readonly byProperty = lazy(() => {
    const candidates = new Map<string, Candidate[]>();
    for (const candidate of this.candidates()) append(candidates, candidate.property, candidate);
    return candidates;
  });

  private readonly whole = lazy(() => {
    const links = new ProgramLinks(this.code, this.references);
    const flow = new ArrayFlow(this.code, this.references, links);
    const contents = new Contents(this.code, new Set(this.byProperty().keys()));
    // This links more types, so it comes before anything that follows the links.
    const untyped = new UntypedOwners(flow, links, contents);
    for (const { declaration } of this.candidates()) flow.usesOfDeclaration(declaration);
    const reached = flow.membersReached();
    const inspectors = findInspectors(flow, links.calls, contents);
    reportObservedCopies(flow, links, reached, inspectors);
    // Only the findings are kept: the searches behind them take much memory.
    const { hazards, hazardsByName } = new InspectedOwners(flow, links, contents, inspectors);
    return {
      links,
      flow,
      untyped: { hazards: untyped.hazards, leftOut: untyped.leftOut },
      inspected: { hazards, hazardsByName },
    };
  });

  get flow(): ArrayFlow {
    return this.whole().flow;
  }

  get links(): ProgramLinks {
    return this.whole().links;
  }

  private readonly groupsNamed = memoise((property: string): Map<ts.Node, Group> => {
    const groups = groupsOf(this.code, this.references, this.links, this.byProperty().get(property) ?? []);
    return new Map(
      groups.flatMap((group) => group.candidates.map(({ declaration }) => [declaration, group] as const)),
    );
  });

  groupOf(candidate: Candidate): Group {
    return this.groupsNamed(candidate.property).get(candidate.declaration) as Group;
  }

  readonly isStrict = (node: ts.Node): boolean => checksNull(this.optionsFor(node.getSourceFile().fileName));

  readonly verdictOn = memoise((group: Group): Verdict => {
    const { flow, links, untyped, inspected } = this.whole();
    const members = [...group.members];
    const values = judgeValues(flow, links, group);
    const hazards = ranked([
      ...values.hazards,
      ...group.conflicts,
      ...group.candidates.flatMap((candidate) => this.declarationHazards(candidate)),
      ...members.flatMap((member) => untyped.hazards.get(member) ?? []),
      ...members.flatMap(
        (member) => inspected.hazards.get(member) ?? inspected.hazardsByName.get(group.property) ?? [],
      ),
    ]);
    const variants = new Set(group.candidates.map(({ declaration }) => this.variantFor(declaration)));
    const [variant] = variants;
    const holdsStrays = (): boolean =>
      values.mayHaveHoles ||
      [...members, ...group.references.filter(ts.isBindingElement)].some((member) =>
        mayHoldStrays(flow, member, this.isStrict),
      );
    return {
      hazards,
      typeName:
        variants.size > 1 || variant === 'ImmutableArray' || holdsStrays() ? 'ImmutableArray' : variant,
      mayBeUnset: members.some((member) => untyped.leftOut.has(member) || this.mayStartUnset(member)),
      isBounded: values.isBounded,
    };
  });

  /** A use of a class other than by name, through which its constructor may be called with anything. */
  useAsValue(type: ts.ClassLikeDeclaration): ts.Node | undefined {
    const holder = ts.isClassExpression(type) ? type.parent : type;
    if (ts.isClassExpression(type) && !ts.isVariableDeclaration(holder)) return type;
    const viaInstances = this.references
      .propertiesNamed('constructor')
      .filter(
        (use) => isAccess(use) && this.code.typeOf(use.expression).getSymbol()?.valueDeclaration === type,
      );
    return [...this.references.to(holder), ...viaInstances].find((use) => {
      const { parent } = use;
      if (isCall(parent)) return parent.expression !== use && !leavesValuesAlone(parent);
      return !(
        isAccess(parent) ||
        ts.isExpressionWithTypeArguments(parent) ||
        ts.isExportAssignment(parent) ||
        isEquality(parent) ||
        hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword)
      );
    });
  }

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

  private declarationHazards({ declaration, isMixed, property }: Candidate): Hazard[] {
    const hazards: Hazard[] = [];
    if (isMixed) hazards.push({ reason: 'mixed-type', at: declaration });
    const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
    const isInPublicSignature = ts.isParameter(declaration) && this.links.isPublished(declaration.parent);
    if (isInPublicSignature || this.links.isPublished(declaration))
      hazards.push({ reason: 'public-api', at: declaration });
    const [decorator] = [declaration, owner].flatMap(
      (node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [],
    );
    if (decorator) hazards.push({ reason: 'decorated', at: decorator });
    const ambient = ts.findAncestor(owner, describesOthersObjects);
    const untyped =
      ambient ?? (ts.isParameter(declaration) && ts.isClassLike(owner) && this.useAsValue(owner));
    if (untyped) hazards.push({ reason: 'untyped-owner', at: untyped });
    const unanalysed = findUnanalysedUse(this.code.program, declaration, property);
    if (unanalysed) hazards.push({ reason: 'unanalysed-file', at: unanalysed });
    return hazards;
  }
}

/** `declare class`, `declare global` and `declare module 'name'` speak of objects that other code makes. */
function describesOthersObjects(node: ts.Node): boolean {
  if (ts.isClassLike(node)) return hasModifier(node, ts.ModifierFlags.Ambient);
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation))
  );
}
