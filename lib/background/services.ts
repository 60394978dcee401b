import type { Address } from 'viem';
import type { ClientMemory } from '../client/memory';
import type { PreparableProver } from '../fhe/prover/prover';
import type { Session } from '../play/session';
import type { Vault } from '../vault/vault';
import type { Jobs } from './jobs/jobs';
import type { Platform } from './platform';
import type { RuntimeState } from './runtime-state';
import type { NetworkData, State } from './state/state';
import type { Wallets } from './wallets';

/** The parts of the background that jobs and page requests use. Each of those picks the few that it needs. */
export interface Services {
  platform: Platform;
  vault: Vault<State>;
  runtime: RuntimeState;
  jobs: Jobs;
  wallets: Wallets;
  prove: PreparableProver;
  /** What the clients of all accounts and networks share while the background runs. */
  memory: ClientMemory;
  /**
   * Reaches the current network, and returns a client's session for an account, by default the active one. It creates the
   * account's seat if there is none.
   */
  connect(address?: Address): Promise<Session<NetworkData>>;
  /** Starts a sync, which looks for work. It is always safe to call. */
  wake(): void;
  /** Clears the errors that stopped jobs, and then starts a sync. */
  resume(): void;
  /** Locks the vault, and forgets what was being typed. */
  lock(): Promise<void>;
}
