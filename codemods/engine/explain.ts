import { type Candidate, isDoubt } from '../../analysis/index.js';
import type { Catalogue } from './catalogue.js';
import { pathOf, placeOf } from './hazard-paths.js';
import type { FieldHazards, Step } from './migration.js';
import { Selection } from './selection.js';
import { messageOf, type Objection } from './targets.js';

/** All that stands in the way of a field, for each target. The edits are planned, and not type-checked. */
export function hazardsOf(catalogue: Catalogue, candidate: Candidate): FieldHazards {
  const { project, fields } = catalogue;
  const group = fields.groupOf(candidate);
  const describe = ({ name, declaration }: Candidate) => ({ name, ...placeOf(project, declaration) });
  const hazardsFor = (step: Step, found: readonly Objection[]): FieldHazards['asClass'] => {
    const selection = new Selection(catalogue, {
      inChunk: (fileName, name) =>
        group.candidates.some(
          (each) => each.name === name && each.declaration.getSourceFile().fileName === fileName,
        ),
      steps: [step],
      includePublic: true,
      bestEffort: true,
    });
    selection.rewrite();
    const { refusal, doubts } = selection.choices.get(group) ?? { doubts: [] };
    return [...new Set([...found, ...doubts, ...(refusal ? [refusal] : [])])].map((hazard) => ({
      reason: hazard.reason,
      doubt: isDoubt(hazard),
      at: placeOf(project, hazard.at),
      ...messageOf(hazard),
      path: pathOf(project, candidate.declaration, hazard),
    }));
  };
  const frozen = fields.frozenVerdictOn(group);
  return {
    ...describe(candidate),
    joinedWith: group.candidates.filter((other) => other !== candidate).map(describe),
    asClass: hazardsFor('fields', fields.verdictOn(group).hazards),
    asFrozen: candidate.isFrozen ? [] : hazardsFor('freeze', frozen.hazards),
    unguardedAt: frozen.unguardedAt.map((at) => placeOf(project, at)),
  };
}
