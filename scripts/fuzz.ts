// Runs generated programs before and after their migration.
// fuzz.ts [--from SEED] [--count N] [--loose] [--skips] [--show]
import { parseArgs } from 'node:util';
import { fuzz, LEAST_YIELD, yieldOf } from './fuzz/campaign.js';
import { generate } from './fuzz/generate.js';
import { listingOf } from './fuzz/trial.js';

const PROGRAMS_PER_PROJECT = 100;

const { values } = parseArgs({
  options: {
    from: { type: 'string', default: '1' },
    count: { type: 'string', default: '2000' },
    // Compiles without `strict`.
    loose: { type: 'boolean', default: false },
    // Lists the fields that were skipped though their program is harmless.
    skips: { type: 'boolean', default: false },
    // Prints the program of the first seed instead.
    show: { type: 'boolean', default: false },
  },
});
const [from, count] = [values.from, values.count].map(Number);
if (!Number.isInteger(from) || !Number.isInteger(count) || count < 1)
  throw new RangeError('--from takes a whole number, and --count one above zero.');

if (values.show) {
  console.log(listingOf(generate(from).files));
} else {
  const outcomes: string[] = [];
  let [faults, unsound] = [0, 0];
  for (let done = 0; done < count;) {
    const length = Math.min(PROGRAMS_PER_PROJECT, count - done);
    const findings = await fuzz(
      Array.from({ length }, (_, index) => from + done + index),
      !values.loose,
    );
    const skips = values.skips ? findings.harmless.filter((outcome) => outcome !== 'migrated') : [];
    for (const line of [...findings.faults, ...skips]) console.log(line);
    outcomes.push(...findings.harmless);
    faults += findings.faults.length;
    unsound += findings.unsound;
    done += length;
    const share = (100 * yieldOf(outcomes)).toFixed(1);
    console.log(
      `${done - unsound} programs, ${faults} faults, ${share}% of ${outcomes.length} harmless fields migrated`,
    );
  }
  if (faults > 0 || yieldOf(outcomes) < LEAST_YIELD) process.exitCode = 1;
}
