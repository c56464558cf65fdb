import { Code, Fields, References } from '../../analysis/index.js';
import { SETUP } from '../../scripts/fuzz/campaign.js';
import { Workbench } from '../../scripts/fuzz/workbench.js';

/** For each program, the reasons against its field `Order.items`, and its type errors. */
export function verdictsOn(programs, setup = SETUP) {
  const bench = new Workbench(programs, setup);
  try {
    const code = new Code(bench.program);
    const fields = new Fields(code, new References(code), () => bench.program.getCompilerOptions());
    const reasonsOf = ({ hazards }) => [...new Set(hazards.map(({ reason }) => reason))];
    return new Map(
      [...programs.keys()].map((name) => {
        const field = fields
          .candidates()
          .find(
            (each) =>
              each.name === 'Order.items' &&
              each.declaration.getSourceFile().fileName.startsWith(bench.pathOf(name)),
          );
        const group = fields.groupOf(field);
        const verdict = {
          asClass: reasonsOf(fields.verdictOn(group)),
          asFrozen: reasonsOf(fields.frozenVerdictOn(group)),
          typeErrors: bench.typeErrorsOf(name),
        };
        return [name, verdict];
      }),
    );
  } finally {
    bench.remove();
  }
}
