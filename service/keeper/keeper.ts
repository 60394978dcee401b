import type { Logger } from 'pino';
import type { Address, Hex } from 'viem';
import { MAX_DECKS, readSupply, type Supply } from '../../lib/chain/contracts/supply';
import type { FheNetwork } from '../../lib/fhe/host';
import type { Ledger } from '../books/ledger';
import { BudgetSpentError, budgetedWallet } from '../books/own-spending';
import { Demand } from './demand';
import { type Goals, nextPoolTask, type Task } from './pool';
import { raceTasks } from './races';
import { sendChore } from './send';

/** The open races are read no more often than this, by the chain's clock. */
const RACE_INTERVAL_SECONDS = 60;

/** A game whose transaction has failed is left alone for this long, so that it cannot hold up all the others. */
const POSTPONE_SECONDS = 10 * 60;

export interface KeeperSettings extends Partial<Pick<Goals, 'spare' | 'minDecks' | 'maxDecks' | 'words'>> {
  /** Whether a deck may be made now. By default it may. */
  mayMakeDeck?(): Promise<boolean>;
}

/** Keeps decks free ahead of demand, and settles the races that their players have left. */
export class Keeper {
  /** The pool and the stock, as they were last read. */
  supply: Supply | undefined;
  readonly #demand: Demand;
  #racesReadAt = 0;
  /** The games whose last transaction failed, with the time of that failure. */
  #failures: { game: Address; at: number }[] = [];
  /** The day on which each of the budget's limits was last reported. */
  readonly #reported = new Map<string, number>();

  constructor(
    private readonly network: FheNetwork,
    private readonly privateKey: Hex,
    private readonly ledger: Ledger,
    private readonly settings: KeeperSettings,
    private readonly log: Logger,
  ) {
    this.#demand = new Demand(settings.spare);
  }

  /** Sends the pool's next transaction. Returns whether there was one. */
  async tendPool(): Promise<boolean> {
    const { network, ledger, settings } = this;
    const supply = await readSupply(network);
    this.supply = supply;
    const { minDecks = 0, maxDecks = MAX_DECKS, words = 0 } = settings;
    const spare = this.#demand.spareAt(ledger.now, supply.pool.starts);
    const task = await nextPoolTask(network, supply, { spare, minDecks, maxDecks, words }, this.#postponed());
    if (!task || (task.purpose === 'decks' && !(await this.#mayMakeDeck()))) return false;
    return this.#send(task);
  }

  /** Takes the next step of each race that has been left. Returns whether there was one. */
  async settleRaces(): Promise<boolean> {
    const { network, ledger } = this;
    if (Math.abs(ledger.now - this.#racesReadAt) < RACE_INTERVAL_SECONDS) return false;
    let hasSent = false;
    for (const task of await raceTasks(network, ledger, this.#postponed()))
      hasSent = (await this.#send(task)) || hasSent;
    if (!hasSent) this.#racesReadAt = ledger.now;
    return hasSent;
  }

  #postponed(): Set<Address> {
    this.#failures = this.#failures.filter(({ at }) => this.ledger.now < at + POSTPONE_SECONDS);
    return new Set(this.#failures.map(({ game }) => game));
  }

  async #mayMakeDeck(): Promise<boolean> {
    const { network, ledger, settings } = this;
    // Holding a deck costs far less than making one, so someone who held every deck could otherwise use up the players' budget.
    if (network.deployment.sponsor && 2n * ledger.committedTo('decks') >= ledger.books.budget) {
      this.#report(
        "new decks have had their half of today's budget, so games may draw their own words until midnight UTC",
      );
      return false;
    }
    return settings.mayMakeDeck?.() ?? true;
  }

  async #send(task: Task): Promise<boolean> {
    const { network, privateKey, ledger, log } = this;
    try {
      await sendChore(network, budgetedWallet(network, privateKey, ledger, task.purpose), task);
    } catch (error) {
      if (task.game) this.#failures.push({ game: task.game, at: ledger.now });
      if (!(error instanceof BudgetSpentError)) throw error;
      this.#report(`today's budget has no room for ${task.name}, until midnight UTC`);
      return false;
    }
    log.debug({ task: task.name }, 'sent a transaction');
    return true;
  }

  /** Logs a limit once a day. */
  #report(message: string): void {
    if (this.#reported.get(message) !== this.ledger.today) this.log.warn(message);
    this.#reported.set(message, this.ledger.today);
  }
}
