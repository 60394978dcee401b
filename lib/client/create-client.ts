import type { Address, LocalAccount } from 'viem';
import type { Deployment } from '../chain/deployment';
import type { Prover } from '../fhe/prover/prover';
import type { Session } from '../play/session';
import type { Store } from '../vault/layout';
import type { Limits } from '../wallet/limits';
import { chosenLimitsSchema } from '../wallet/limits';
import type { Connection, Player } from './connect';
import { connect, localPlayer } from './connect';
import type { GameActions } from './game-actions';
import { gameActions } from './game-actions';
import type { HistoryActions } from './history-actions';
import { historyActions } from './history-actions';
import { ClientMemory } from './memory';
import type { PermitActions } from './permit-actions';
import { permitActions } from './permit-actions';
import type { RunnerOptions } from './runner';
import { Runner } from './runner';
import type { ClientData } from './store';
import { createMemoryStore } from './store';

export interface ClientOptions<Data extends ClientData = ClientData> extends RunnerOptions {
  deployment: Deployment;
  /** A viem account whose key is in this program. It signs unasked, within the spending limits. */
  account: LocalAccount | Player;
  /** Where the games, permits and spending are kept. By default that is in memory. */
  store?: Store<Data>;
  /** Whether wins go on the leaderboard, which publishes their guesses. By default they do not. */
  provesWins?: boolean | (() => boolean);
  /** Whether the deployment's sponsor pays, if it has one. That delegates the account under EIP-7702. By default it does. */
  usesSponsor?: boolean;
  /** Encrypts a Challenge's word. No other action needs a proof. */
  prove?: Prover;
  /** What this client shares with others that play as the same person. By default it shares nothing. */
  memory?: ClientMemory;
}

/** The most that an account may spend without being asked, in wei: as a tip for a unit of gas, on a step, and in a day. */
export type SpendingLimits = Record<keyof Limits, bigint>;

/** One account's way to play on one deployment. */
export interface Client<Data extends ClientData = ClientData> extends GameActions, HistoryActions, PermitActions {
  readonly deployment: Deployment;
  readonly address: Address;
  /** Changes the limits that are given, and keeps them in the store. A step above one fails with an `OverLimitError`. */
  setLimits(limits: Partial<SpendingLimits>): Promise<void>;
  /**
   * Checks the contracts, and returns the session on which the actions are built. The actions connect by themselves.
   * The background takes a session, because it runs their parts as jobs that outlast a page.
   */
  connect(): Promise<Session<Data>>;
}

/**
 * Creates a client, which plays every mode, reads the history and handles permits. It makes no request yet.
 *
 * @example
 * const deployment = await fetchDevnetDeployment('http://127.0.0.1:8545');
 * const client = createClient({ deployment, account: privateKeyToAccount(generatePrivateKey()) });
 * const game = await client.startGame();
 * const { rows } = await client.guess({ game: game.id, word: 'crane' });
 */
export function createClient<Data extends ClientData = ClientData>(options: ClientOptions<Data>): Client<Data> {
  const { deployment, account, provesWins = false, usesSponsor = true, prove, memory = new ClientMemory() } = options;
  // Without a store of the caller's, `Data` is just `ClientData`.
  const store = options.store ?? (createMemoryStore() as Store<Data>);
  const connection: Connection<Data> = {
    deployment,
    store,
    memory,
    player: 'openWallet' in account ? account : localPlayer(account, store, usesSponsor),
    provesWins: typeof provesWins === 'function' ? provesWins : () => provesWins,
  };
  const runner = new Runner(connection, options);
  return {
    ...gameActions(runner, deployment, prove),
    ...historyActions(runner),
    ...permitActions(runner),
    deployment,
    address: account.address,
    setLimits: (limits) =>
      store.update(({ spending }) => {
        const given = Object.entries(limits).filter(([, wei]) => wei !== undefined);
        Object.assign(
          spending.limits,
          chosenLimitsSchema.parse(Object.fromEntries(given.map(([name, wei]) => [name, String(wei)]))),
        );
      }),
    connect: () => connect(connection),
  };
}
