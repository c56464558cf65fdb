import path from 'node:path';
import { chooseProjectCompiler } from '../analysis/compiler/project-compiler.js';
import { MigrationError } from './migration-error.js';
import type { PlanOptions } from './report.js';

export async function withCompiler<T>(
  { cwd = '.', projects = [] }: PlanOptions,
  run: (commands: typeof import('./commands.js')) => T,
): Promise<T> {
  if (!chooseProjectCompiler(path.resolve(cwd, projects[0] ?? '.'))) {
    throw new MigrationError(
      'The migration needs the compiler API of TypeScript 5.4 to 6, and no such version is installed.',
      // Hoisted, the compiler that this package wraps would take over the project's `tsc`.
      'Run: npm install --save-dev @typescript/typescript6 --install-strategy=nested (any other TypeScript stays as it is).',
    );
  }
  try {
    return run(await import('./commands.js'));
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw new MigrationError(
      'An expression or a type in the project is too deep to be analysed.',
      'Look for generated code with chains of thousands of operators or branches, and leave it out of the tsconfig.',
    );
  }
}
