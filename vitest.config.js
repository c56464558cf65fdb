import { defineConfig } from 'vitest/config';

/** `npm test` leaves out the projects whose names start with `ci-`. `npm run test:all` runs them too. */
const CI_ONLY = {
  'ci-registry': ['test/package/{quick-start,tarball}.test.ts'],
  'ci-browser': ['test/core/interop/browser.test.ts'],
  // Whole journeys through other programs, and searches over generated programs.
  'ci-slow': [
    'test/codemods/{installed,journey,jscodeshift}.test.ts',
    'test/engine/{chunk-orders,fuzz}.test.ts',
    'test/eslint-plugin/language-server.test.ts',
    'test/**/*.slow.test.ts',
  ],
};

const AREAS = {
  core: 'core',
  analysis: 'analysis',
  engine: 'engine',
  codemods: 'codemods',
  'eslint-plugin': 'eslint-plugin',
  // Whatever else is in test/, so that a new folder cannot be forgotten.
  package: '!(core|analysis|engine|codemods|eslint-plugin)',
};

export default defineConfig(({ mode }) => {
  const shared = {
    // Many tests start a compiler or a process; the limit is there to end a hang.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // How many random lists of each length a property of the arrays is checked on.
    env: { PROPERTY_RUNS: process.env.PROPERTY_RUNS ?? (mode === 'thorough' ? '8' : '1') },
  };
  const exclude = Object.values(CI_ONLY).flat();
  const projects = [
    ...Object.entries(AREAS).map(([name, folder]) => ({
      name,
      include: [`test/${folder}/**/*.test.{ts,tsx}`],
      exclude,
    })),
    ...Object.entries(CI_ONLY).map(([name, include]) => ({ name, include })),
  ];
  return { test: { projects: projects.map((project) => ({ test: { ...shared, ...project } })) } };
});
