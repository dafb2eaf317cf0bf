import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The limit only catches hangs: speed is measured by the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
