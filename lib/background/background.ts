import { describeError } from '../chain/describe-error';
import { ClientMemory } from '../client/memory';
import { createProver } from '../fhe/prover/prover';
import { Vault } from '../vault/vault';
import { connect } from './connection/connect';
import { SYNC_JOB } from './jobs/job-names';
import { Jobs } from './jobs/jobs';
import { sync } from './jobs/sync';
import type { Platform } from './platform';
import { RuntimeState } from './runtime-state';
import type { Services } from './services';
import { adoptBuiltIn } from './state/built-in';
import { LAYOUT } from './state/layout';
import { ownView } from './updates/build-id';
import { createPublisher } from './view/publish';
import type { PublishedView } from './view/view';
import { VIEW_KEY } from './view/view';
import { Wallets } from './wallets';

/** One run of the background, from when the browser starts it until the browser stops it. */
export interface Background extends Services {
  /** Resolves once the vault has been read. */
  ready: Promise<void>;
  /** Brings the stored view up to date, and returns it. */
  publish(): Promise<PublishedView>;
}

/** Opens the vault, and restores what the last run's view holds. Returns that view, if this build made it. */
async function load({
  platform,
  vault,
  runtime,
  memory,
}: Pick<Services, 'platform' | 'vault' | 'runtime' | 'memory'>): Promise<PublishedView | undefined> {
  // The letters being typed survive a stopped service worker only in the last run's view.
  const published = ownView((await platform.session.get(VIEW_KEY))[VIEW_KEY]);
  const last = published?.view;
  if (last?.vault === 'open') {
    runtime.set({ drafts: last.drafts, connection: last.connection, clockOffset: last.clockOffset });
    memory.keepVerdict(last.contracts);
  }
  try {
    await vault.load();
    if (!vault.isLocked) await vault.update((state) => adoptBuiltIn(state, platform));
  } catch (error) {
    runtime.set({ loadFailure: describeError(error) });
  }
  return published;
}

/** Creates the vault, the jobs and the view's publisher, and starts the first sync once the vault has been read. */
export function startBackground(platform: Platform): Background {
  const onChange = (): void => void publish();
  const runtime = new RuntimeState(onChange);
  const jobs = new Jobs(onChange);
  const vault = new Vault({ layout: LAYOUT, local: platform.local, session: platform.session, onChange });
  const prove = createProver(platform.proverRunner, (prover) => runtime.set({ prover }));
  const memory = new ClientMemory({ storage: platform.session, onChange });
  const wallets = new Wallets({ platform, vault, runtime, wake });

  function wake(): void {
    if (!vault.isLocked) jobs.start(SYNC_JOB, () => sync(services));
  }

  const services: Services = {
    platform,
    vault,
    runtime,
    jobs,
    wallets,
    prove,
    memory,
    connect: (address) => connect(services, address),
    wake,
    resume() {
      jobs.forgetFailures();
      wake();
    },
    async lock() {
      await vault.lock();
      if (!vault.isLocked) return;
      runtime.set({ drafts: [] });
      memory.pads.forgetValues();
    },
  };
  const loaded = load(services);
  const publish = createPublisher(services, loaded);
  return { ...services, publish, ready: loaded.then(wake) };
}
