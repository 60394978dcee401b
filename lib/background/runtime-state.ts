import type { Address } from 'viem';
import { nowInSeconds } from '../base/clock';
import type { SpendingQuestion } from '../chain/send/over-limit';
import type { ProverStatus } from '../fhe/steps';
import type { Mode } from '../game/mode';
import { CancellableRequests } from './requests/cancellable';
import type { ComputingProgress, ConnectionStatus, Draft, RequestFinding } from './view/view';

interface Facts {
  /** Why the vault could not be read, if it could not. */
  loadFailure: string | null;
  connection: ConnectionStatus;
  /** The active account, if it was last seen to have too little for gas. */
  lowOnFunds: Address | null;
  /** The estimated gas of a game in each mode, and the price of gas. */
  prices: { gas: Record<Mode, number>; etherPerGas: number } | null;
  /** How many seconds the chain's clock is ahead of this machine's. */
  clockOffset: number;
  /** When an open page should next cause a sync, in milliseconds by this machine's clock. */
  syncAt: number;
  /** When the race on show was last read, in milliseconds by this machine's clock. */
  raceReadAt: number;
  relayerRefusesUntil: number | null;
  drafts: Draft[];
  prover: ProverStatus | null;
  computing: ComputingProgress | null;
  /** The questions of the steps that a dialog began, and that a spending limit holds back. */
  waitingSteps: SpendingQuestion[];
  findings: RequestFinding[];
}

/** What the background knows only while it runs. None of it is saved in the vault. */
export class RuntimeState {
  readonly requests = new CancellableRequests();
  readonly #onChange: () => void;
  #facts: Facts = {
    loadFailure: null,
    connection: 'unknown',
    lowOnFunds: null,
    prices: null,
    clockOffset: 0,
    syncAt: 0,
    raceReadAt: 0,
    relayerRefusesUntil: null,
    drafts: [],
    prover: null,
    computing: null,
    findings: [],
    waitingSteps: [],
  };

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get facts(): Readonly<Facts> {
    return this.#facts;
  }

  /** An estimate of the chain's time, in seconds, for display. Code that must be exact asks the chain. */
  get chainTime(): number {
    return nowInSeconds() + this.#facts.clockOffset;
  }

  set(change: Partial<Facts>): void {
    this.#facts = { ...this.#facts, ...change };
    this.#onChange();
  }
}
