// Builds the ESLint plugin and the codemods into dist/. A part that fails does not hold up the others.
import { bundleCodemods, bundleEslintPlugin } from './build-tools/bundles.js';
import { writeDeclarations } from './build-tools/declarations.js';

const parts: (() => Promise<void> | void)[] = [bundleEslintPlugin, bundleCodemods, writeDeclarations];

for (const part of parts) {
  try {
    await part();
  } catch (error) {
    console.error(`${part.name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
