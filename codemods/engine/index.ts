import { Code, Fields, qualifiedName, References } from '../../analysis/index.js';
import type { Project } from '../project/project.js';
import { withBuilders } from './builders.js';
import type { Engine, Migration, MigrationRequest } from './migration.js';
import { outcomeOf, placeOf } from './outcomes.js';
import { Catalogue, Selection } from './selection.js';
import { textsOf, verified } from './verify.js';

export function createEngine(project: Project): Engine {
  const code = new Code(project.program);
  const fields = new Fields(code, new References(code), (fileName) => project.optionsFor(fileName));
  const catalogue = new Catalogue(project, fields);

  function run(request: MigrationRequest, verify: boolean): Migration {
    request.onProgress?.('Following values');
    const selection = new Selection(catalogue, request);
    request.onProgress?.(verify ? 'Type-checking the result' : 'Planning edits');
    const rewriting = verify ? verified(catalogue, selection) : selection.rewrite();
    const candidates = request.steps.includes('fields') ? fields.candidates() : [];
    const migration: Migration = {
      fields: candidates
        .filter(({ declaration, name }) => selection.isInChunk(declaration, name))
        .map((candidate) => outcomeOf(catalogue, selection, candidate)),
      rewrites: rewriting.units
        .filter((unit) => unit.kind === 'signature')
        .map(({ name, declaration }) => ({ step: 'signatures', name, ...placeOf(project, declaration) })),
      conversions: rewriting.conversions,
      texts: textsOf(rewriting),
    };
    return request.steps.includes('builders') ? withBuilders(project, request, migration, verify) : migration;
  }

  return {
    migrate: (request) => run(request, true),
    estimate: (request) => run(request, false),
    migratedFields: () =>
      fields.migrated().map((field) => ({ name: qualifiedName(field), ...placeOf(project, field) })),
  };
}
