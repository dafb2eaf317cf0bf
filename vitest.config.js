import { defineConfig } from 'vitest/config';

/** A browser and an npm install each take the whole machine, so these run last, one file at a time. */
const HEAVY = ['test/editor/**/*.test.ts', 'test/install/**/*.test.ts'];

export default defineConfig({
  test: {
    // The limit only catches hangs: speed is measured by the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'light', include: ['test/**/*.test.ts'], exclude: HEAVY } },
      { extends: true, test: { name: 'heavy', include: HEAVY, fileParallelism: false, sequence: { groupOrder: 1 } } },
    ],
  },
});
