import type { Address } from 'viem';
import type { Attempt } from '../lib/chain/send/intent';
import type { EncryptedInput } from '../lib/fhe/encryption';

/** A game that still needs its word. */
export interface RelayerJob {
  address: Address;
  caller: Address;
  failures: number;
  /** The job is not tried before this time, by `Date.now`. */
  dueAt: number;
  /** The game's word, once it has been encrypted and proven. */
  input?: EncryptedInput;
  attempt?: Attempt;
}

/** Jobs in the order to serve them: callers take turns, starting with whoever has had the fewest games today. */
export function inFairOrder(jobs: Iterable<RelayerJob>, gamesOf: (caller: Address) => number): RelayerJob[] {
  const turns = new Map<Address, number>();
  const ranked = [...jobs].map((job) => {
    const turn = turns.get(job.caller) ?? gamesOf(job.caller);
    turns.set(job.caller, turn + 1);
    return { job, turn };
  });
  return ranked.sort((a, b) => a.turn - b.turn).map(({ job }) => job);
}
