import type { Address } from 'viem';
import { dayOf, endOfDay } from '../lib/game/day';

/** The relayer's daily limits. */
export interface Allowance {
  /** The most to spend in one UTC day of the chain's time, in wei. */
  budget: bigint;
  gamesPerCaller: number;
}

/** No caller gets more than one of this many equal shares of the budget. */
const BUDGET_SHARES = 4n;

/** What the relayer has spent today, and on whom. A caller is the account that sent the transaction which made a game. */
export class Ledger {
  readonly #allowance: Allowance;
  readonly #callers = new Map<Address, { games: number; spent: bigint }>();
  readonly #sharedRoom: (() => bigint) | undefined;
  #day = 0;

  /** `sharedRoom` gives what is left of a budget that the relayer shares with others. */
  constructor(allowance: Allowance, sharedRoom?: () => bigint) {
    this.#allowance = allowance;
    this.#sharedRoom = sharedRoom;
  }

  get spent(): bigint {
    return [...this.#callers.values()].reduce((sum, { spent }) => sum + spent, 0n);
  }

  /** When the current day ends, in the chain's time. */
  get dayEndsAt(): number {
    return endOfDay(this.#day);
  }

  /** Starts afresh if a new day has begun. */
  advanceTo(chainTime: number): void {
    if (dayOf(chainTime) !== this.#day) this.#callers.clear();
    this.#day = dayOf(chainTime);
  }

  gamesOf(caller: Address): number {
    return this.#callers.get(caller)?.games ?? 0;
  }

  /** Notes what a transaction cost, and how many games it served. */
  charge(caller: Address, cost: bigint, games: number): void {
    const { games: before = 0, spent = 0n } = this.#callers.get(caller) ?? {};
    this.#callers.set(caller, { games: before + games, spent: spent + cost });
  }

  /** Says whose limit one more game at this cost would exceed: nobody's, this caller's, or the budget for everyone. */
  limitExceeded(caller: Address, cost: bigint): 'nobody' | 'caller' | 'everyone' {
    const { budget, gamesPerCaller } = this.#allowance;
    if (this.spent + cost > budget || cost > (this.#sharedRoom?.() ?? cost)) return 'everyone';
    const { games = 0, spent = 0n } = this.#callers.get(caller) ?? {};
    if (games >= gamesPerCaller) return 'caller';
    // A caller's first game is served even if it costs more than a share.
    return games > 0 && spent + cost > budget / BUDGET_SHARES ? 'caller' : 'nobody';
  }
}
