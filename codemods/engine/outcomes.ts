import type ts from 'typescript';
import type { Candidate, Hazard } from '../../analysis/index.js';
import { relativePath } from '../../analysis/workspace/paths.js';
import type { Project } from '../project/project.js';
import type { FieldOutcome, Place } from './migration.js';
import { typeNameOf } from './rewrite/units.js';
import type { TargetChoice } from './targets.js';

export function placeOf({ root }: Project, at: Hazard['at']): Place {
  if ('line' in at) return { file: relativePath(root, at.fileName), line: at.line };
  const file = at.getSourceFile();
  const start = ((at as ts.NamedDeclaration).name ?? at).getStart();
  return {
    file: relativePath(root, file.fileName),
    line: file.getLineAndCharacterOfPosition(start).line + 1,
  };
}

export function outcomeOf(project: Project, choice: TargetChoice, candidate: Candidate): FieldOutcome {
  const describe = ({ name, declaration }: Candidate): Place & { name: string } => ({
    name,
    ...placeOf(project, declaration),
  });
  const { unit, group } = choice;
  const others = group.candidates.filter((other) => other !== candidate);
  const joined = others.length > 0 && { joinedWith: others.map(describe) };
  if (!unit) {
    const { reason, at, message } = choice.refusal!;
    return {
      ...describe(candidate),
      status: 'skipped',
      reason,
      at: placeOf(project, at),
      ...(message && { message }),
      ...joined,
    };
  }
  const doubts = choice.doubts.map(({ reason, at }) => ({ reason, at: placeOf(project, at) }));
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
