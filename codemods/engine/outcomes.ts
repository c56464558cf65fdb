import type { Candidate } from '../../analysis/index.js';
import type { Project } from '../project/project.js';
import { pathOf, placeOf } from './hazard-paths.js';
import type { FieldOutcome, Place } from './migration.js';
import { typeNameOf } from './rewrite/units.js';
import { messageOf, type TargetChoice } from './targets.js';

export function outcomeOf(project: Project, choice: TargetChoice, candidate: Candidate): FieldOutcome {
  const describe = ({ name, declaration }: Candidate): Place & { name: string } => ({
    name,
    ...placeOf(project, declaration),
  });
  const { unit, group } = choice;
  const others = group.candidates.filter((other) => other !== candidate);
  const joined = others.length > 0 && { joinedWith: others.map(describe) };
  if (!unit) {
    const refusal = choice.refusal!;
    const { reason, at } = refusal;
    return {
      ...describe(candidate),
      status: 'skipped',
      reason,
      at: placeOf(project, at),
      path: pathOf(project, candidate.declaration, refusal),
      ...messageOf(refusal),
      ...joined,
    };
  }
  const doubts = choice.doubts
    .filter(({ reason }, index, all) => all.findIndex((each) => each.reason === reason) === index)
    .map((doubt) => ({
      reason: doubt.reason,
      at: placeOf(project, doubt.at),
      path: pathOf(project, candidate.declaration, doubt),
    }));
  const [unguarded] = unit.kind === 'frozen' ? unit.verdict.unguardedAt : [];
  return {
    ...describe(candidate),
    status: 'migrated',
    type: typeNameOf(unit),
    ...(unguarded && { unguardedAt: placeOf(project, unguarded) }),
    ...(doubts.length > 0 && { doubts }),
    ...joined,
  };
}

export function isMigrated({ status }: FieldOutcome): boolean {
  return status === 'migrated';
}
