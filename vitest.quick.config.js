import { defineConfig } from 'vitest/config';

/** They start programs or threads, or replace modules and clocks that the other files share here. */
const WHOLE_PRODUCT = ['cli', 'client', 'docs', 'editor', 'install', 'library', 'lsp', 'run'];
/** They search, or try hundreds of random inputs. */
const LONG = [
  'test/**/*{fuzz,property,properties}*',
  'test/conformance/**',
  'test/formats/export/write-{langium,sygus}*',
  'test/formats/sygus-meaning*',
  'test/languages/sygus/kernels*',
  'test/spec/{limits,parsed-statements}*',
  'test/synthesis/gain/**',
  'test/synthesis/{costs,run-task,search-quality,decide/solution-set}*',
];

export default defineConfig({
  test: {
    testTimeout: 180_000,
    include: ['test/**/*.test.ts'],
    exclude: [...WHOLE_PRODUCT.map((folder) => `test/${folder}/**`), ...LONG],
    // Loading Langium and the engine anew for each file would take longer than the tests.
    isolate: false,
    maxWorkers: '100%',
  },
});
