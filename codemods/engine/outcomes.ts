import type ts from 'typescript';
import type { Candidate, Hazard } from '../../analysis/index.js';
import { relativePath } from '../../analysis/workspace/paths.js';
import type { Project } from '../project/project.js';
import type { FieldOutcome, Place } from './migration.js';
import type { Catalogue, Selection } from './selection.js';

export function placeOf({ root }: Project, at: Hazard['at']): Place {
  if ('line' in at) return { file: relativePath(root, at.fileName), line: at.line };
  const file = at.getSourceFile();
  const start = ((at as ts.NamedDeclaration).name ?? at).getStart();
  return {
    file: relativePath(root, file.fileName),
    line: file.getLineAndCharacterOfPosition(start).line + 1,
  };
}

export function outcomeOf(
  { project, fields, unitOf }: Catalogue,
  selection: Selection,
  candidate: Candidate,
): FieldOutcome {
  const describe = ({ name, declaration }: Candidate): Place & { name: string } => ({
    name,
    ...placeOf(project, declaration),
  });
  const unit = unitOf(fields.groupOf(candidate));
  const others = unit.group.candidates.filter((other) => other !== candidate);
  const joined = others.length > 0 && { joinedWith: others.map(describe) };
  const refusal = selection.refusals.get(unit);
  if (refusal)
    return {
      ...describe(candidate),
      status: 'skipped',
      reason: refusal.reason,
      at: placeOf(project, refusal.at),
      ...joined,
    };
  const doubts = selection.doubts.get(unit)?.map(({ reason, at }) => ({ reason, at: placeOf(project, at) }));
  return {
    ...describe(candidate),
    status: 'migrated',
    type: unit.verdict.typeName,
    ...(doubts && { doubts }),
    ...joined,
  };
}
