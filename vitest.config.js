import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // Many tests start a compiler or a process; the limit is there to end a hang.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
