import { Mutex } from 'async-mutex';
import type { Address } from 'viem';
import { describeError } from '../chain/describe-error';
import type { Finding } from '../doctor/examine';
import { createProver, type Prover } from '../fhe/prover/prover';
import type { EncryptionStep } from '../fhe/steps';
import { nowInSeconds } from '../permits/status';
import { activeSeat, hasWork } from '../play/seat';
import { awaitsEndOfDay } from '../play/settle';
import { Vault } from '../vault/vault';
import { badgeFor, NO_BADGE } from './badge';
import { buildView } from './build-view';
import { SYNC_JOB } from './job-names';
import { Jobs } from './jobs';
import type { Platform } from './platform';
import { sync } from './sync';
import { type Computing, type Connection, type Draft, type PublishedView, VIEW_KEY } from './view';
import { Wallets } from './wallets';

/** What is true only while the background runs. */
export interface Live {
  loadFailure: string | null;
  connection: Connection;
  /** The active account, if it was last seen to have too little for gas. */
  lowOnFunds: Address | null;
  /** How many seconds the chain's clock is ahead of this machine's. */
  clockOffset: number;
  drafts: Draft[];
  padStep: EncryptionStep | null;
  toolStep: EncryptionStep | null;
  computing: Computing | null;
  findings: Finding[];
}

/** One run of the background: the vault, the jobs that work on it, and the view that follows both. */
export class Background {
  readonly platform: Platform;
  readonly vault: Vault;
  readonly jobs = new Jobs(() => void this.publish());
  readonly wallets = new Wallets(this);
  readonly prove: Prover;
  /** Resolves once the vault has been read. */
  readonly ready: Promise<void>;
  live: Live = {
    loadFailure: null,
    connection: 'unknown',
    lowOnFunds: null,
    clockOffset: 0,
    drafts: [],
    padStep: null,
    toolStep: null,
    computing: null,
    findings: [],
  };

  readonly #publishing = new Mutex();
  #published: PublishedView | undefined;

  constructor(platform: Platform) {
    this.platform = platform;
    this.prove = createProver(platform.proverRunner);
    this.vault = new Vault({ local: platform.local, session: platform.session, onChange: () => void this.publish() });
    this.ready = this.#load();
  }

  /** The chain's time in seconds, as last measured. */
  get chainTime(): number {
    return nowInSeconds() + this.live.clockOffset;
  }

  setLive(change: Partial<Live>): void {
    this.live = { ...this.live, ...change };
    void this.publish();
  }

  /** Looks for work. It is always safe to call. */
  wake(): void {
    if (!this.vault.isLocked) this.jobs.start(SYNC_JOB, () => sync(this));
  }

  /** Drops what was known of the last network, after a switch. */
  forgetNetwork(): void {
    this.setLive({ connection: 'unknown', lowOnFunds: null, clockOffset: 0 });
    this.jobs.forgetFailures();
    this.wake();
  }

  /** Locks the vault, and forgets what was being typed. */
  async lock(): Promise<void> {
    await this.vault.lock();
    if (this.vault.isLocked) this.setLive({ drafts: [] });
  }

  /** Starts the countdown to locking again, since the player has just done something. */
  putOffAutoLock(): void {
    const { vault } = this;
    if (!vault.isLocked && vault.hasPassword) this.platform.lockAfter(vault.state.settings.autoLockMinutes);
  }

  /** Brings the stored view up to date, and returns it. */
  publish(): Promise<PublishedView> {
    return this.#publishing.runExclusive(async () => {
      await this.ready;
      const { platform } = this;
      platform.keepAwake(this.jobs.isBusy);
      platform.resumeEvery(this.#resumeMinutes());
      platform.showBadge(this.vault.isLocked ? NO_BADGE : badgeFor(this.vault.state, this.chainTime));

      const view = buildView(this, this.#published?.view);
      if (this.#published && JSON.stringify(view) === JSON.stringify(this.#published.view)) return this.#published;
      this.#published = { revision: (this.#published?.revision ?? 0) + 1, view };
      await platform.session.set({ [VIEW_KEY]: this.#published });
      return this.#published;
    });
  }

  /** Work in hand is looked at again soon. The end of a day, which settles wins and lights the badge, can wait. */
  #resumeMinutes(): number {
    const seat = this.vault.isLocked ? undefined : activeSeat(this.vault.state);
    if (!seat) return 0;
    return seat.games.some((game) => hasWork(game) && !awaitsEndOfDay(game, game.ending, this.chainTime)) ? 0.5 : 15;
  }

  async #load(): Promise<void> {
    // The last run's view is where the letters being typed survive a stopped service worker.
    this.#published = (await this.platform.session.get(VIEW_KEY))[VIEW_KEY] as PublishedView | undefined;
    const last = this.#published?.view;
    if (last?.vault === 'open')
      this.setLive({ drafts: last.drafts, connection: last.connection, clockOffset: last.clockOffset });
    await this.vault.load().catch((error: unknown) => this.setLive({ loadFailure: describeError(error) }));
    this.wake();
  }
}
