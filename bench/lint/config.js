// The ESLint config of one timed run. It is plain JavaScript, as a loader would add to the start-up.
import fs from 'node:fs';
import process from 'node:process';
import tseslint from 'typescript-eslint';
import { mainThreadSeconds } from './clock.js';

const { SIDE, TIMES_FILE } = process.env;

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  fs.writeFileSync(TIMES_FILE, JSON.stringify({ main: mainThreadSeconds(), total: (user + system) / 1e6 }));
});

async function ourRules() {
  const { configs } = await import('../../dist/eslint-plugin/index.cjs');
  return [configs[SIDE]];
}

export default [
  ...tseslint.configs.recommendedTypeChecked,
  ...(SIDE === 'baseline' ? [] : await ourRules()),
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } } },
];
