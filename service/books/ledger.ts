import type { Address } from 'viem';
import { dayOf } from '../../lib/game/day';
import { type Books, type Day, emptyDay, type Hold, type Pledge, PURPOSES, type Purpose } from './schema';

/** The books keep the figures of this many days. */
const DAYS_KEPT = 31;

export const sum = (amounts: readonly bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n);

/** Does the sums of a daily budget. It changes the books in memory, and its user calls `save`. */
export class Ledger {
  /** The chain's time. Until {@link advanceTo} is called it stands still, so that the budget is never renewed. */
  now = 0;

  constructor(
    readonly books: Books,
    readonly save: () => void = () => undefined,
  ) {}

  get today(): number {
    return dayOf(this.now);
  }

  /** What is left of today's budget. */
  get room(): bigint {
    return this.books.budget - this.committedTo(...PURPOSES);
  }

  advanceTo(chainTime: number): void {
    this.now = chainTime;
    this.books.days = this.books.days.filter(({ day }) => day > this.today - DAYS_KEPT);
  }

  /** The figures of a day, which are added to the books if need be. */
  figuresOf(day: number): Day {
    const { days } = this.books;
    const found = days.find((figures) => figures.day === day);
    if (found) return found;
    const added = emptyDay(day);
    days.push(added);
    return added;
  }

  /** What today has spent, held or pledged for these purposes. */
  committedTo(...purposes: Purpose[]): bigint {
    const { spent } = this.figuresOf(this.today);
    const holds = this.books.holds.filter(({ purpose }) => purposes.includes(purpose));
    const pledges = purposes.includes('players') ? this.books.pledges : [];
    return sum(purposes.map((purpose) => spent[purpose])) + this.#sumOfToday([...holds, ...pledges]);
  }

  /** What today has spent, held or pledged for one player. */
  committedFor(player: Address): bigint {
    const holds = this.books.holds.filter(({ purpose, account }) => purpose === 'players' && account === player);
    const spent = this.figuresOf(this.today).spentOn[player] ?? 0n;
    return spent + this.#sumOfToday([...holds, ...this.pledgesTo(player)]);
  }

  /** The hold of a player's operation, if it has one. */
  holdOf(player: Address, nonce: bigint): Hold | undefined {
    return this.books.holds.find(
      (hold) => hold.purpose === 'players' && hold.account === player && hold.nonce === nonce,
    );
  }

  /** A player's pledges, oldest first. */
  pledgesTo(player: Address): Pledge[] {
    return this.books.pledges.filter((pledge) => pledge.player === player);
  }

  /** Replaces a hold with what it really cost. The rest goes back to its pledge, or else to its day's budget. */
  settle(hold: Hold, cost: bigint): void {
    const { purpose, account, day, wei } = hold;
    this.books.holds = this.books.holds.filter((other) => other !== hold);
    const { spent, spentOn } = this.figuresOf(day);
    spent[purpose] += cost;
    if (purpose !== 'players') return;
    if (cost > 0n) spentOn[account] = (spentOn[account] ?? 0n) + cost;
    const pledge = this.pledgesTo(account).find(({ nonce }) => nonce === hold.pledge);
    if (pledge && wei > cost) pledge.wei += wei - cost;
  }

  #sumOfToday(entries: readonly (Hold | Pledge)[]): bigint {
    return sum(entries.filter(({ day }) => day === this.today).map(({ wei }) => wei));
  }
}
