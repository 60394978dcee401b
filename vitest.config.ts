import { defineConfig } from 'vitest/config';

const MINUTES = 60_000;

export default defineConfig({
  test: {
    // Browser tests share a port, and proofs take every core that there is.
    fileParallelism: false,
    testTimeout: 4 * MINUTES,
    hookTimeout: 8 * MINUTES,
    setupFiles: ['test/support/seed.ts'],
    projects: ['lib', 'contracts', 'devnet', 'relayer', 'scripts', 'browser'].map((name) => ({
      extends: true,
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        globalSetup: name === 'browser' ? ['test/support/build.ts'] : [],
      },
    })),
  },
});
