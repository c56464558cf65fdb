// The ESLint config of one timed run. It is plain JavaScript, as a loader would add to the start-up.
import fs from 'node:fs';
import process from 'node:process';
import tseslint from 'typescript-eslint';

const { SIDE, TIMES_FILE } = process.env;

process.on('exit', () => {
  const [nanoseconds] = fs.readFileSync(`/proc/self/task/${process.pid}/schedstat`, 'utf8').split(' ');
  const { user, system } = process.cpuUsage();
  fs.writeFileSync(TIMES_FILE, JSON.stringify({ main: nanoseconds / 1e9, total: (user + system) / 1e6 }));
});

async function ourRules() {
  const { configs } = await import('../../dist/eslint-plugin/index.cjs');
  const setting = SIDE === 'seven' ? 'warn' : 'off';
  return [configs.migrated, { rules: { 'immutable-arrays/prefer-immutable-field': setting } }];
}

export default [
  ...tseslint.configs.recommendedTypeChecked,
  ...(SIDE === 'baseline' ? [] : await ourRules()),
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } } },
];
