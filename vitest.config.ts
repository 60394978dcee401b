import { defineConfig } from 'vitest/config';

const MINUTES = 60_000;

/** Two files of these run at a time. */
const SIDE_BY_SIDE = ['lib', 'contracts', 'devnet', 'relayer', 'scripts', 'faults'];

/** These share a port or a key, or take every core. `npm test` leaves out the last two, which need Rust or a network. */
const IN_TURN = ['browser', 'release', 'fhe', 'live'];

const SETUPS: Record<string, string[]> = {
  devnet: ['test/support/crs.ts'],
  browser: ['test/support/build.ts'],
  fhe: ['test/support/build.ts', 'test/fhe/setup.ts'],
  live: ['test/live/setup.ts'],
};

export default defineConfig({
  test: {
    testTimeout: 8 * MINUTES,
    hookTimeout: 12 * MINUTES,
    globalSetup: ['test/support/prepare.ts'],
    setupFiles: ['test/support/seed.ts'],
    projects: [...SIDE_BY_SIDE, ...IN_TURN].map((name) => ({
      extends: true,
      test: {
        name,
        include: [`test/${name}/**/*.test.ts`],
        globalSetup: SETUPS[name] ?? [],
        maxWorkers: IN_TURN.includes(name) ? 1 : 2,
        sequence: { groupOrder: IN_TURN.indexOf(name) + 2 },
      },
    })),
  },
});
