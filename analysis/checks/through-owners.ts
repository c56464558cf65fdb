// What is done to an array by code that gets at the owner of a member which holds it, without that member's declaration.
import type ts from 'typescript';
import type { Visit } from '../solve/search.js';
import type { ArrayFlow, Use, UseKind } from './array-flow.js';
import type { ElementFilter } from './element-types.js';
import { type FlowStep, type Hazard, stepsTo } from './hazard.js';
import type { Outcome } from './outcomes.js';
import type { Owners } from './owners.js';
import type { SourceUses } from './source-writes.js';

export interface OwnerUse extends Use {
  readonly isGuess: boolean;
  /** The owner gets there, whether or not that code then takes this member out of it. */
  readonly isSure: boolean;
  /** The member, if its value is the array itself. */
  readonly holder: ts.Node | undefined;
  readonly path: () => FlowStep[];
}

const OUTCOMES: Record<Outcome['kind'], UseKind | undefined> = {
  looks: undefined,
  compares: 'compares',
  writes: 'writes',
  watches: 'watches',
  seesFreezing: 'seesFreezing',
  unknown: 'untyped',
};

/** The uses at one state of a forward search. `isField` says that the member is the one that would change. */
export function usesThroughOwner(
  { code, links }: ArrayFlow,
  owners: Owners,
  visit: Visit,
  isField: boolean,
  fits: ElementFilter,
): OwnerUse[] {
  const { value, path, direction } = visit.state;
  if (value.kind !== 'member' || direction !== 'forward') return [];
  // A dependency that declares the property has promised what it does with it.
  const isDeclared = (): boolean => links.aliasTargetsOf(value.at).some((other) => !code.isOwn(other));
  const exposures = path.rest ? owners.exposuresInside(value.at) : owners.exposuresOf(value.at);
  return exposures.flatMap((exposure): OwnerUse | [] => {
    const { inspector } = exposure;
    const inside = path.rest && inspector.reach !== 'deep' ? path : undefined;
    const outcome = owners.outcomes.ofList(inspector, inside, fits);
    const kind = OUTCOMES[outcome.kind];
    if (!kind || (kind === 'untyped' && !isField && isDeclared())) return [];
    const isSure = visit.isCertain && !exposure.isGuess;
    const last = { at: inspector.effect.at, isGuess: typeof inspector.reach === 'string' };
    return {
      kind,
      at: outcome.at,
      isSure,
      holder: path.rest ? undefined : value.at,
      isLimit: outcome.isLimit ?? exposure.isLimit,
      isGuess: !isSure || last.isGuess,
      mayComeBack: true,
      path: () => [...stepsTo(visit), ...exposure.path(), last, ...outcome.path()],
    };
  });
}

/** Another object has the array that a field is given. Untyped code writes to it there, or unknown code may. */
export function hazardsThroughHolders(
  flow: ArrayFlow,
  owners: Owners,
  holders: SourceUses['holders'],
  fits: ElementFilter,
): Hazard[] {
  return holders.flatMap(({ origin, visit }) => {
    const { value, path: inside } = visit.state;
    const isWritable = (): boolean =>
      flow.types.at(flow.code.declaredTypeOf(value.at), inside).types.some((type) => flow.isWritable(type));
    return usesThroughOwner(flow, owners, visit, false, fits)
      .filter(
        ({ kind, isSure }) =>
          kind === 'writes' || (kind === 'untyped' && isSure && origin.isCertain && isWritable()),
      )
      .map(({ kind, at, isGuess, isLimit, path }): Hazard => {
        // Unknown code may hand the owner back, to a listener that writes.
        const write = kind === 'writes' ? at : owners.untypedWriteTo(value.at);
        return {
          reason: write ? 'source-mutated' : 'escapes',
          at: write ?? at,
          isGuess: isGuess || !origin.isCertain,
          isLimit: isLimit && !write,
          path: () => [...stepsTo(origin), ...path().slice(1)],
        };
      });
  });
}
