import { cached, Code, Fields, qualifiedName, References } from '../../analysis/index.js';
import type { Project } from '../project/project.js';
import { withBuilders } from './builders.js';
import { Catalogue } from './catalogue.js';
import { hazardsOf } from './explain.js';
import { placeOf } from './hazard-paths.js';
import type { Engine, Migration, MigrationRequest, Rewrite } from './migration.js';
import { isMigrated, outcomeOf } from './outcomes.js';
import { isGroupUnit } from './rewrite/units.js';
import { Selection } from './selection.js';
import { textsOf, verified } from './verify.js';

export function createEngine(project: Project): Engine {
  const code = new Code(project.program);
  const references = new References(code);
  const catalogues = new Map<string, Catalogue>();

  /** Which fields are candidates decides how they are grouped, so each choice of them has its own analysis. */
  function catalogueFor({
    includeWritable = false,
    includeFrozen = false,
  }: Partial<MigrationRequest>): Catalogue {
    const options = { includeWritable, includeFrozen };
    const create = (): Catalogue =>
      new Catalogue(
        project,
        new Fields(code, references, (fileName) => project.optionsFor(fileName), options),
      );
    return cached(catalogues, JSON.stringify(options), create);
  }

  function run(request: MigrationRequest, verify: boolean): Migration {
    request.onProgress?.('Following values');
    const catalogue = catalogueFor(request);
    const selection = new Selection(catalogue, request);
    request.onProgress?.(verify ? 'Type-checking the result' : 'Planning edits');
    const rewriting = verify ? verified(project, selection) : selection.rewrite();
    const migration: Migration = {
      fields: selection.candidates.map((candidate) =>
        outcomeOf(project, selection.choices.get(catalogue.fields.groupOf(candidate))!, candidate),
      ),
      rewrites: rewriting.units.flatMap((unit): Rewrite | [] => {
        if (isGroupUnit(unit)) return [];
        const step = unit.kind === 'signature' ? 'signatures' : 'freeze';
        return { step, name: unit.name, ...placeOf(project, unit.declaration) };
      }),
      conversions: rewriting.conversions,
      edits: rewriting.edits,
      texts: verify ? textsOf(rewriting) : new Map(),
    };
    return verify && request.steps.includes('builders')
      ? withBuilders(project, request, migration)
      : migration;
  }

  function migrate(request: MigrationRequest): Migration {
    const migration = run(request, true);
    if (request.steps.includes('freeze') || migration.fields.every(isMigrated)) return migration;
    // Both runs list the same candidates in the same order.
    const { fields } = run(
      { ...request, steps: ['fields', 'signatures', 'freeze'], onProgress: undefined },
      false,
    );
    const gained = fields.filter((field, index) => isMigrated(field) && !isMigrated(migration.fields[index]));
    return { ...migration, moreWithAllSteps: gained.length };
  }

  return {
    migrate,
    estimate: (request) => run(request, false),
    explain(name) {
      // With the candidates that the plainest command has for it, so that the answer is the one that it gives.
      for (const options of [{}, { includeWritable: true }, { includeFrozen: true }]) {
        const catalogue = catalogueFor(options);
        const named = catalogue.fields.candidates().filter((candidate) => candidate.name === name);
        if (named.length > 0) return named.map((candidate) => hazardsOf(catalogue, candidate));
      }
      return [];
    },
    migratedFields() {
      const { fields } = catalogueFor({ includeFrozen: true });
      const frozen = fields
        .candidates()
        .flatMap(({ isFrozen, declaration }) => (isFrozen ? declaration : []));
      return [...new Set([...fields.migrated(), ...frozen])].map((field) => ({
        name: qualifiedName(field),
        ...placeOf(project, field),
      }));
    },
  };
}
