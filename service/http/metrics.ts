import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import { formatEther } from 'viem';
import { PURPOSES } from '../books/schema';
import type { Service } from '../service';
import type { Health } from './health';

export interface Metrics {
  registry: Registry;
  /** Counts the answers to a provider, by the label `answer`. */
  answers: Counter<'answer'>;
}

const ether = (wei: bigint): number => Number(formatEther(wei));

/** Creates the service's metrics for Prometheus, with those of the process. */
export function createMetrics({ network, ledger, keeper }: Service, checkHealth: () => Promise<Health>): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  /** A gauge that cannot be read is NaN, so that the others are still served. */
  function gauge(name: string, help: string, read: () => number | undefined | Promise<number>): void {
    new Gauge({
      name: `fheordle_${name}`,
      help,
      registers,
      async collect() {
        this.set((await Promise.resolve(read()).catch(() => undefined)) ?? Number.NaN);
      },
    });
  }

  const today = () => ledger.figuresOf(ledger.today);
  const { books } = ledger;
  gauge('can_start', 'Whether a newcomer could start a game.', async () => Number((await checkHealth()).canStart));
  gauge('decks', 'The decks in the pool.', () => keeper.supply?.pool.decks);
  gauge('free_decks', 'The decks that no game holds.', () => keeper.supply?.pool.free);
  gauge('players_today', 'The accounts that have opened a board today.', () => today().players.length);
  gauge('boards_today', 'The boards that were opened today.', () => today().boards);
  gauge('budget_eth', 'The daily budget.', () => ether(books.budget));
  gauge('budget_left_eth', "What is left of today's budget.", () => ether(ledger.room));
  gauge('balance_eth', "The balance of the service's account.", () =>
    network.reader.getBalance({ address: books.account }).then(ether),
  );
  new Gauge({
    name: 'fheordle_spent_today_eth',
    help: 'What has been spent today.',
    labelNames: ['purpose'],
    registers,
    collect() {
      for (const purpose of PURPOSES) this.set({ purpose }, ether(today().spent[purpose]));
    },
  });
  const help = "The answers to a provider's webhook.";
  return {
    registry,
    answers: new Counter({ name: 'fheordle_webhooks_total', help, labelNames: ['answer'], registers }),
  };
}
