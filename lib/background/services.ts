import type { Address } from 'viem';
import type { Prover } from '../fhe/prover/prover';
import type { RefillPads } from '../play/pads';
import type { Session } from '../play/session';
import type { Vault } from '../vault/vault';
import type { Jobs } from './jobs/jobs';
import type { Platform } from './platform';
import type { RuntimeState } from './runtime-state';
import type { State } from './state/state';
import type { Wallets } from './wallets';

/** What jobs and operations are made from. Each names the few that it uses. */
export interface Services {
  platform: Platform;
  vault: Vault<State>;
  runtime: RuntimeState;
  jobs: Jobs;
  wallets: Wallets;
  prove: Prover;
  refillPads: RefillPads;
  /** Reaches the network, and seats an account, by default the active one, at the game that it runs now. */
  connect(address?: Address): Promise<Session<State>>;
  /** Looks for work. It is always safe to call. */
  wake(): void;
  /** The same, once what had failed may start again. */
  resume(): void;
  /** Locks the vault, and forgets what was being typed. */
  lock(): Promise<void>;
}
