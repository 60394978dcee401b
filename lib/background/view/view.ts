import type { Address, Hash } from 'viem';
import type { Tier } from '../../chain/deployment';
import type { TaskProgress } from '../../chain/local-devnet/client';
import type { SpendingQuestion } from '../../chain/send/over-limit';
import type { ContractsVerdict } from '../../client/verify-contracts';
import type { Finding } from '../../doctor/run-checks';
import type { HostTraits } from '../../fhe/host';
import type { ProverStatus } from '../../fhe/steps';
import type { Tab } from '../../game/mode';
import type { Phase } from '../../play/phase';
import type { Game, Move, Purpose, Race } from '../../play/records';
import type { Settings } from '../state/settings';
import type { Appearance } from './appearance';

/** The key under which the background keeps the view in `storage.session`, which is never written to disk. */
export const VIEW_KEY = 'view';

export type ConnectionStatus = 'unknown' | 'online' | 'starting' | 'offline';

/** Letters that were typed and not yet sent, and the row that they were typed in. */
export interface Draft {
  game: string;
  row: number;
  letters: string;
}

export interface MoveView {
  stage: Move['stage'];
  word: string;
}

/** The fields of a stored game that pages see unchanged. To show another, add its name. None may hold a pad. */
export const GAME_VIEW_FIELDS = [
  'id',
  'mode',
  'number',
  'address',
  'isHard',
  'isRecovered',
  'rows',
  'ending',
] as const satisfies readonly (keyof Game)[];

/** The part of a stored game that {@link GAME_VIEW_FIELDS} names. */
export type GameViewFields = Pick<Game, (typeof GAME_VIEW_FIELDS)[number]>;

/** A game as pages see it. */
export interface GameView extends GameViewFields {
  phase: Phase;
  move: MoveView | null;
  /** The moves that wait behind `move`. */
  queued: MoveView[];
  /** A race without its entry, which holds the invitation's secret. It is null in any other mode. */
  race: Omit<Race, 'entry'> | null;
  /** The transaction that the game is waiting for, or last sent. */
  transaction: Hash | null;
  /** The kind of step that the game is at, or last took. */
  step: Purpose['kind'] | null;
}

/** How far a devnet on ciphertexts has got with what a game waits for. */
export interface ComputingProgress extends TaskProgress {
  game: string;
  of: 'word' | 'colours';
}

/** A question about a step that is above a spending limit, with what the step does in words. */
export type QuestionView = SpendingQuestion & { title: string };

/** A finding of a check that is running, and the page's request that it answers. */
export type RequestFinding = Finding & { requestId: string | undefined };

export interface NetworkView extends HostTraits {
  id: string;
  name: string;
  isDevnet: boolean;
  /** Whether the network's node is neither the devnet, the built-in network's, nor one that we know by name. */
  hasUnknownNode: boolean;
  /** Whether an update has brought new URLs for the network, and the player has not yet answered. */
  hasNewUrls: boolean;
  /** Why no game can start, if the network has earlier contracts. */
  outdated: string | null;
  /** Whether an update has brought new URLs for the network, even if the player has declined them. */
  offersNewUrls: boolean;
  tier: Tier | null;
  /** The origins that the browser must let the extension reach. */
  origins: string[];
  chainId: number;
  explorer: string | null;
  hasFaucet: boolean;
  hasRelayer: boolean;
  hasSponsor: boolean;
}

export interface AccountView {
  kind: 'play' | 'metamask';
  name: string;
  address: Address;
}

/** A payment that the player has confirmed and not yet dismissed. */
export interface PaymentView {
  id: string;
  from: Address;
  to: Address;
  /** The amount in ETH. */
  amount: string;
  stage: 'waiting' | 'mined' | 'reverted' | 'overtaken';
  /** The transaction that was mined, or else the last that was signed. Null if none was. */
  hash: Hash | null;
  /** Why a payment that is waiting has not got through so far. */
  trouble: string | null;
}

/** The view while the vault is unlocked. Each setting is a field of it, under the setting's own name. */
export interface OpenView extends Omit<Settings, 'hasPlayed'> {
  vault: 'open';
  hasPassword: boolean;
  /** Whether the player must choose a password before they can play on this network. */
  needsPassword: boolean;
  /**
   * A value that changes whenever the list of permits, accounts or networks does, so that a page knows to ask for it
   * again.
   */
  listsVersion: string;
  network: NetworkView;
  /** The verdict on the network's contracts. It is null until the network has been reached. */
  contracts: ContractsVerdict | null;
  /** When the relayer will serve this player again, if it has said that it will not. */
  relayerRefusesUntil: number | null;
  connection: ConnectionStatus;
  account: (AccountView & { isLowOnFunds: boolean; isSponsored: boolean }) | null;
  /** About what a game in this mode costs, in ETH. Null if a sponsor pays, or until it is known. */
  cost: number | null;
  /** How many seconds the chain's clock is ahead of this machine's. */
  clockOffset: number;
  /** The day of the network's first Daily. */
  firstDay: number | null;
  mode: Tab;
  game: GameView | null;
  computing: ComputingProgress | null;
  drafts: Draft[];
  isFirstRun: boolean;
  /** What the prover is doing, for a form that encrypts or a check of a network. It is null if there is no prover. */
  prover: ProverStatus | null;
  /** What a check of a network has found, while it runs. */
  findings: RequestFinding[];
  /** What is holding the game up. With `needsRetry`, it stays until the player tries again. */
  trouble: { message: string; needsRetry: boolean; needsFunds?: true } | null;
  /** The question about the game's step, if a spending limit is the trouble. */
  gameQuestion: QuestionView | null;
  /** The questions about steps that a dialog began. */
  dialogQuestions: QuestionView[];
  payments: PaymentView[];
  notices: string[];
}

/**
 * The view is the plain data that every page draws from. The background builds it after each change, and publishes it
 * in `storage.session`. It holds no key and no pad.
 */
export type View =
  OpenView | ({ appearance: Appearance } & ({ vault: 'locked' } | { vault: 'failed'; message: string }));

/** A view, and a number that rises with each one, so that a page can drop one that arrives late. */
export interface PublishedView {
  /** The id of the build that made the view. Another build's view may have any shape, and version 0.1.0 gave no id. */
  build: string;
  revision: number;
  view: View;
}
