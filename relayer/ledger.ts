import type { Address } from 'viem';
import { dayOf, endOfDay } from '../lib/game/day';

export interface Allowance {
  /** In wei, for one UTC day of the chain's time. */
  budget: bigint;
  gamesPerCaller: number;
}

/** No caller gets more than this part of the budget. */
const BUDGET_SHARES = 4n;

/** What the relayer has spent today, and on whom. A caller is the account that sent the transaction which made a game. */
export class Ledger {
  readonly #allowance: Allowance;
  readonly #callers = new Map<Address, { games: number; spent: bigint }>();
  #day = 0;

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
  }

  get spent(): bigint {
    return [...this.#callers.values()].reduce((sum, { spent }) => sum + spent, 0n);
  }

  /** When today's accounts close. */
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

  /** Whom a game at this cost would be too much for: nobody, this caller, or everyone. */
  limitExceeded(caller: Address, cost: bigint): 'nobody' | 'caller' | 'everyone' {
    const { budget, gamesPerCaller } = this.#allowance;
    if (this.spent + cost > budget) return 'everyone';
    const { games = 0, spent = 0n } = this.#callers.get(caller) ?? {};
    return games >= gamesPerCaller || (games > 0 && spent + cost > budget / BUDGET_SHARES) ? 'caller' : 'nobody';
  }
}
