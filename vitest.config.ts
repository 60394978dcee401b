import { defineConfig } from 'vitest/config';

const MINUTES = 60_000;

/** `npm test` leaves out the last two, which need Rust or a network. */
const SUITES = ['lib', 'contracts', 'devnet', 'relayer', 'scripts', 'faults', 'browser', 'release', 'fhe', 'live'];

const SETUPS: Record<string, string[]> = {
  browser: ['test/support/build.ts'],
  fhe: ['test/support/build.ts', 'test/fhe/setup.ts'],
  live: ['test/live/setup.ts'],
};

export default defineConfig({
  test: {
    // Browser tests share a port, and proofs take every core that there is.
    fileParallelism: false,
    testTimeout: 4 * MINUTES,
    hookTimeout: 8 * MINUTES,
    globalSetup: ['test/support/scratch.ts'],
    setupFiles: ['test/support/seed.ts'],
    projects: SUITES.map((name) => ({
      extends: true,
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        globalSetup: SETUPS[name] ?? [],
      },
    })),
  },
});
