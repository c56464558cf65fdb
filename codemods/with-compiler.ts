import path from 'node:path';
import { findCompilerProblem } from '../analysis/compiler/project-compiler.js';
import { MigrationError } from './migration-error.js';
import type { PlanOptions } from './report.js';

export async function withCompiler<T>(
  { cwd = '.', projects = [] }: PlanOptions,
  run: (commands: typeof import('./commands.js')) => T | Promise<T>,
): Promise<T> {
  const problem = findCompilerProblem(path.resolve(cwd, projects[0] ?? '.'));
  if (problem) throw new MigrationError(problem.cause, problem.remedy);
  try {
    return await run(await import('./commands.js'));
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw new MigrationError(
      'An expression or a type in the project is too deep to be analysed.',
      'Look for generated code with chains of thousands of operators or branches, and leave it out of the tsconfig.',
    );
  }
}
