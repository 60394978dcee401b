import { Mutex } from 'async-mutex';
import type { Address } from 'viem';
import { keyWallet, type Wallet } from '../chain/clients';
import type { Deployment } from '../chain/deployment';
import type { EncryptionStep } from '../cofhe/steps';
import { describeError } from '../errors/describe';
import { ExplainedError } from '../errors/explained';
import { type Connection, type Draft, type PublishedView, VIEW_KEY } from '../messages/view';
import { activeSeat, hasWork } from '../play/seat';
import { createProver, type Prover } from '../prover/prover';
import { Vault } from '../vault/vault';
import type { Account } from '../wallet/account';
import { buildView } from './build-view';
import { Jobs } from './jobs';
import type { Platform } from './platform';
import { SYNC_JOB, sync } from './sync';

/** What is true only while the background runs. */
export interface Live {
  loadFailure: string | null;
  connection: Connection;
  balance: { of: Address; wei: bigint } | null;
  draft: Draft | null;
  padStep: EncryptionStep | null;
}

/** One run of the background: the vault, the jobs that work on it, and the view that follows both. */
export class Background {
  readonly platform: Platform;
  readonly vault: Vault;
  readonly jobs = new Jobs(() => void this.publish());
  readonly prove: Prover;
  /** Resolves once the vault has been read. */
  readonly ready: Promise<void>;
  live: Live = { loadFailure: null, connection: 'unknown', balance: null, draft: null, padStep: null };

  readonly #publishing = new Mutex();
  #published: PublishedView | undefined;

  constructor(platform: Platform) {
    this.platform = platform;
    this.prove = createProver(platform.proverHost);
    this.vault = new Vault({ local: platform.local, session: platform.session, onChange: () => void this.publish() });
    this.ready = this.#load();
  }

  setLive(change: Partial<Live>): void {
    this.live = { ...this.live, ...change };
    void this.publish();
  }

  /** Looks for work. It is always safe to call. */
  wake(): void {
    if (!this.vault.isLocked) this.jobs.start(SYNC_JOB, () => sync(this));
  }

  async walletFor(account: Account, deployment: Deployment): Promise<Wallet> {
    if (account.kind !== 'play') throw new ExplainedError('This account has no key here.');
    return keyWallet(deployment, account.privateKey);
  }

  /** Brings the stored view up to date, and returns it. */
  publish(): Promise<PublishedView> {
    return this.#publishing.runExclusive(async () => {
      await this.ready;
      const { vault, platform } = this;
      platform.keepAwake(this.jobs.isBusy);
      platform.keepResuming(!vault.isLocked && (activeSeat(vault.state)?.games.some(hasWork) ?? false));

      const view = buildView(this);
      if (this.#published && JSON.stringify(view) === JSON.stringify(this.#published.view)) return this.#published;
      this.#published = { revision: (this.#published?.revision ?? 0) + 1, view };
      await platform.session.set({ [VIEW_KEY]: this.#published });
      return this.#published;
    });
  }

  async #load(): Promise<void> {
    // The last run's view is where the letters being typed survive a stopped service worker.
    this.#published = (await this.platform.session.get(VIEW_KEY))[VIEW_KEY] as PublishedView | undefined;
    const last = this.#published?.view;
    if (last?.vault === 'open') this.setLive({ draft: last.draft, connection: last.connection });
    await this.vault.load().catch((error: unknown) => this.setLive({ loadFailure: describeError(error) }));
    this.wake();
  }
}
