import type ts from 'typescript';
import type { Hazard } from '../../analysis/index.js';
import { relativePath } from '../../analysis/workspace/paths.js';
import type { Project } from '../project/project.js';
import type { PathStep, Place } from './migration.js';

export function placeOf({ root }: Project, at: Hazard['at']): Place {
  if ('line' in at) return { file: relativePath(root, at.fileName), line: at.line };
  const file = at.getSourceFile();
  const start = ((at as ts.NamedDeclaration).name ?? at).getStart();
  return {
    file: relativePath(root, file.fileName),
    line: file.getLineAndCharacterOfPosition(start).line + 1,
  };
}

/** The lines that lead from a field to its hazard. Steps on one line are merged, and are a guess if any of them is. */
export function pathOf(project: Project, field: ts.Node, hazard: Hazard): PathStep[] {
  const flow = [{ at: field, isGuess: false }, ...(hazard.path?.() ?? [])];
  // Where no step accounts for the doubt, it lies in the last: a type that may have more members, say.
  const last = { at: hazard.at, isGuess: !!hazard.isGuess && !flow.some(({ isGuess }) => isGuess) };
  const path: PathStep[] = [];
  for (const { at, isGuess } of [...flow, last]) {
    const place = placeOf(project, at);
    const previous = path.at(-1);
    const isSameLine = previous?.file === place.file && previous.line === place.line;
    if (!isSameLine) path.push({ ...place, ...(isGuess && { guess: true }) });
    else if (isGuess) path[path.length - 1] = { ...place, guess: true };
  }
  return path;
}
