import { readdirSync } from 'node:fs';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const MINUTES = 60_000;

const HOSTS = readdirSync(new URL('contracts/builds', import.meta.url)).map((file) => file.replace('.json', ''));

/** Two files of these run at a time. */
const SIDE_BY_SIDE = ['lib', 'devnet', 'relayer', 'scripts', 'faults'];

/** These share a port or a key, or take every core. */
const IN_TURN = ['game', 'browser', 'release', 'fhe', 'live'];

const SETUPS: Record<string, string[]> = {
  game: ['test/support/build-chrome.ts'],
  browser: ['test/support/build-chrome.ts', 'test/support/build-firefox.ts'],
  release: ['test/support/build-chrome.ts'],
  fhe: ['test/support/build-chrome.ts', 'test/fhe/setup.ts'],
  live: ['test/live/setup.ts'],
};

function suite(name: string, include = [`test/${name}/**/*.test.ts`], env = {}): TestProjectInlineConfiguration {
  const turn = IN_TURN.indexOf(name);
  return {
    extends: true,
    test: {
      name,
      include,
      env,
      globalSetup: SETUPS[name] ?? [],
      maxWorkers: turn < 0 ? 2 : 1,
      sequence: { groupOrder: turn + 2 },
    },
  };
}

export default defineConfig({
  test: {
    testTimeout: 8 * MINUTES,
    hookTimeout: 12 * MINUTES,
    globalSetup: ['test/support/prepare.ts'],
    setupFiles: ['test/support/seed.ts'],
    projects: [
      ...[...SIDE_BY_SIDE, ...IN_TURN].map((name) => suite(name)),
      // Every host runs the files in test/contracts, and then those in its own folder there.
      ...HOSTS.map((host) =>
        suite(
          host === 'cofhe-v1' ? 'contracts' : `contracts-${host}`,
          ['test/contracts/*.test.ts', `test/contracts/${host}/*.test.ts`],
          { TEST_HOST: host },
        ),
      ),
    ],
  },
});
