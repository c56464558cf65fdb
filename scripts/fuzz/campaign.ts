import { STEPS } from '../../codemods/steps.js';
import { generate } from './generate.js';
import { baselinesOf, flawsOf, listingOf, tryMigration } from './trial.js';
import { type Setup, Workbench } from './workbench.js';

/** The least share of the fields of harmless programs that must be migrated. */
export const LEAST_YIELD = 0.85;

/** Generated programs import more than they use. */
export const SETUP: Setup = { compilerOptions: { noUnusedLocals: false, verbatimModuleSyntax: false } };

export interface Findings {
  /** Each names its seed, and lists the program. */
  readonly faults: string[];
  /** The outcome for each field of a harmless program: `migrated`, or the reason and the place. */
  readonly harmless: string[];
  /** How many programs were left out because they do not compile or run to begin with. */
  unsound: number;
}

/** Generates a program from each seed, and tries it with the fields step and with all steps and `--include-writable`. */
export async function fuzz(seeds: readonly number[], strict: boolean): Promise<Findings> {
  const programs = new Map(seeds.map((seed) => [`seed-${seed}`, generate(seed)]));
  const bench = new Workbench(new Map([...programs].map(([name, { files }]) => [name, files])), {
    compilerOptions: { ...SETUP.compilerOptions, strict },
  });
  try {
    const all = await baselinesOf(bench, programs.keys());
    const baselines = new Map([...all].filter(([, baseline]) => flawsOf(baseline).length === 0));
    const findings: Findings = { faults: [], harmless: [], unsound: all.size - baselines.size };
    for (const steps of [STEPS.slice(0, 1), STEPS]) {
      if (steps === STEPS) bench.restore();
      for (const [name, { faults, fields, files }] of await tryMigration(bench, baselines, {
        steps,
        includeWritable: steps === STEPS,
      })) {
        if (faults.length > 0)
          findings.faults.push(`${name} (${steps.join()}): ${faults.join('\n')}\n${listingOf(files)}`);
        if (steps === STEPS || programs.get(name)!.isHazardous) continue;
        for (const { status, reason, at } of fields)
          findings.harmless.push(at ? `${reason} ${name}/${at.file}:${at.line}` : status);
      }
    }
    return findings;
  } finally {
    bench.remove();
  }
}

/** A harmless program may still copy in a loop, so a field that is skipped for its cost counts neither way. */
export function yieldOf(outcomes: readonly string[]): number {
  const judged = outcomes.filter((outcome) => !outcome.startsWith('costly'));
  return judged.filter((outcome) => outcome === 'migrated').length / judged.length;
}
