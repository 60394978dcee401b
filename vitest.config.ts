import { availableParallelism } from 'node:os';
import { defineConfig, type Plugin, type TestProjectInlineConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const MINUTES = 60_000;

/** The hosts that public chains run. Only the devnet runs `cofhe-v1`, which has one small suite of its own. */
const HOST_NAMES = ['cofhe-v2', 'fhevm'];
const [FIRST_HOST] = HOST_NAMES;

const SUITES = [
  'static',
  'lib',
  'devnet',
  'relayer',
  'scripts',
  'faults',
  'sponsor',
  'service',
  'game',
  'browser',
  'web',
  'release',
  'fhe',
  'live',
];

/** These share a port or a key, or take every core. */
const IN_TURN = ['browser', 'release', 'fhe', ...(process.env.CHAIN ? ['live'] : [])];

/** These run whole devnets and browsers. One file of `devnet` has the fixed port, so they must not run beside `game`. */
const LARGE = ['devnet', 'web'];

/** The files of the other suites often wait for a block, a retry or Zama's SDK, so it takes more of them than cores. */
const WORKERS = Math.max(5, availableParallelism());

/**
 * A new process takes seconds to load the code and warm up, which is longer than most of these suites' files take. So
 * their files share processes.
 */
const SHARING = ['lib', 'contracts', 'live', 'geth-live'];

/** Returns how many of a suite's files run at a time, and the group of suites with which they do. */
function scheduleOf(kind: string): { maxWorkers: number; sequence: { groupOrder: number } } {
  if (IN_TURN.includes(kind)) return { maxWorkers: 1, sequence: { groupOrder: 3 + IN_TURN.indexOf(kind) } };
  if (LARGE.includes(kind)) return { maxWorkers: 3, sequence: { groupOrder: 2 } };
  return { maxWorkers: WORKERS, sequence: { groupOrder: 1 } };
}

/** These files take longest, so a run would end with one of them alone if it did not start with them. */
const LONG_FILES =
  /\/(series|friend|prover|solo|player|operator|deploy|devices|funds|sponsor\/playing|static\/\w+)\.test/;

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).toSorted((one, other) => isLong(other) - isLong(one));
  }
}

const setups = (...names: string[]): string[] => names.map((name) => `test/support/setup/${name}.ts`);

/** Each suite's set-up, by its name or else by its kind. */
const SETUPS: Record<string, string[]> = {
  'contracts-fhevm': setups('make-keys'),
  'cofhe-v1': setups('make-keys'),
  devnet: setups('make-keys', 'build-engine'),
  scripts: setups('make-keys', 'build-engine'),
  faults: setups('install-sponsor'),
  sponsor: setups('make-keys', 'install-sponsor'),
  service: setups('make-keys', 'install-sponsor'),
  play: setups('install-sponsor'),
  browser: setups('make-keys', 'build-chrome', 'build-firefox', 'build-engine', 'install-sponsor'),
  web: setups('make-keys', 'build-chrome', 'build-firefox', 'find-webkit', 'build-engine', 'install-sponsor'),
  release: setups('make-keys', 'build-chrome', 'build-engine', 'install-sponsor'),
  fhe: [...setups('make-keys', 'build-chrome'), 'test/fhe/setup.ts'],
  live: ['test/live/setup.ts'],
  geth: setups('install-geth', 'install-sponsor'),
  'geth-live': [...setups('make-keys'), 'test/geth/live/setup.ts'],
};

/** Files of other suites, which run there on the first host, and again on each further one. */
const ON_EVERY_HOST = [
  'test/lib/background/modes.test.ts',
  'test/lib/background/races.test.ts',
  'test/lib/permits/sharing.test.ts',
  'test/lib/wallet/metamask.test.ts',
  'test/relayer/relayer.test.ts',
  'test/faults/series.test.ts',
  'test/faults/lies/series.test.ts',
  'test/sponsor/playing.test.ts',
  'test/sponsor/rush.test.ts',
];

function suite(
  kind: string,
  host = FIRST_HOST,
  include = [`test/${kind}/**/*.test.ts`],
): TestProjectInlineConfiguration {
  const name = host === FIRST_HOST || host === kind ? kind : `${kind}-${host}`;
  return {
    extends: true,
    test: {
      name,
      include,
      env: { TEST_HOST: host },
      globalSetup: SETUPS[name] ?? SETUPS[kind] ?? [],
      isolate: !SHARING.includes(kind),
      ...scheduleOf(kind),
    },
  };
}

const furtherHosts = HOST_NAMES.filter((host) => host !== FIRST_HOST);

/**
 * Keeps the suites' set-up out of the module cache. Vitest 4.1 cannot print an error that cached set-up code throws, and
 * reports "code.charCodeAt is not a function" in its place.
 */
const uncachedSetup: Plugin = {
  name: 'uncached-setup',
  configureVitest({ experimental_defineCacheKeyGenerator: defineCacheKey }) {
    defineCacheKey(({ environment }) => (environment.name === '__vitest__' ? false : undefined));
  },
};

export default defineConfig({
  plugins: [uncachedSetup],
  test: {
    testTimeout: 12 * MINUTES,
    hookTimeout: 12 * MINUTES,
    expect: { poll: { timeout: 2 * MINUTES } },
    sequence: { sequencer: LongFilesFirst },
    globalSetup: ['test/support/setup/prepare.ts'],
    setupFiles: setups('seed', 'share-derivations', 'restore-globals'),
    // Each suite would otherwise transform the same source files again.
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest' },
    projects: [
      ...SUITES.map((kind) => suite(kind)),
      ...HOST_NAMES.map((host) =>
        suite('contracts', host, ['test/contracts/*.test.ts', `test/contracts/${host}/*.test.ts`]),
      ),
      ...furtherHosts.map((host) => suite('play', host, ON_EVERY_HOST)),
      suite('cofhe-v1', 'cofhe-v1'),
      ...HOST_NAMES.map((host) => suite('geth', host, ['test/geth/*.test.ts'])),
      ...HOST_NAMES.map((host) => suite('geth-live', host, ['test/geth/live/*.test.ts', 'test/live/*.test.ts'])),
      // A deployment that CHAIN names has one host, whichever that is.
      ...(process.env.CHAIN ? [] : furtherHosts).map((host) => suite('live', host)),
    ],
  },
});
