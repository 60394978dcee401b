import { LRUCache } from 'lru-cache';
import type { PublicClient } from 'viem';
import type { Deployment } from '../chain/deployment';
import { sourceId } from '../chain/deployment';
import type { Network } from '../chain/node/clients';
import { openReader, SAME_BLOCK_MS } from '../chain/node/clients';
import { PadKeeper } from '../play/pads/pad-keeper';
import type { StorageArea } from '../vault/area';
import { memoryArea } from '../vault/memory-area';
import type { ContractsVerdict } from './verify-contracts';

interface MemoryOptions {
  /** Where the pads' nonces are kept. It must never be written to disk. */
  storage?: StorageArea;
  /** Is called when the verdict on the contracts changes. */
  onChange?(): void;
}

/**
 * What a client knows only while it runs: its pads, what its nodes have said, and its verdict on the contracts. Clients
 * that play as one person, as the background's do, share one.
 */
export class ClientMemory {
  readonly pads: PadKeeper;
  readonly #readers = new LRUCache<string, PublicClient>({ max: 8 });
  readonly #onChange: () => void;
  #verdict: ContractsVerdict | null = null;
  /** A browser often stops the background, so the turns start anywhere, or some games would never have one. */
  #turn = Math.floor(Math.random() * 1000);

  constructor({ storage = memoryArea(), onChange = () => undefined }: MemoryOptions = {}) {
    this.pads = new PadKeeper(storage);
    this.#onChange = onChange;
  }

  /** A deployment with its lasting reader. Reads use the block that was seen a moment ago, until that is refreshed. */
  networkOf(deployment: Deployment): Network {
    const reader = this.#readers.get(sourceId(deployment)) ?? openReader(deployment, SAME_BLOCK_MS);
    this.#readers.set(sourceId(deployment), reader);
    return { deployment, reader };
  }

  /** Drops all that a deployment's nodes have said, since they have failed a check. */
  forget(deployment: Deployment): void {
    this.#readers.delete(sourceId(deployment));
  }

  /** The verdict on this deployment's contracts, if one was reached through its present URLs. */
  verdictOn(deployment: Deployment | null): ContractsVerdict | null {
    return deployment && this.#verdict?.of === sourceId(deployment) ? this.#verdict : null;
  }

  keepVerdict(verdict: ContractsVerdict | null): void {
    if (verdict === this.#verdict) return;
    this.#verdict = verdict;
    this.#onChange();
  }

  /** Expires an `unverified` verdict, so that the next connection examines the contracts again. */
  doubtVerdict(): void {
    if (this.#verdict?.status === 'unverified') this.keepVerdict({ ...this.#verdict, examinedAt: 0 });
  }

  /** Counts the syncs, so that games which wait out of sight can take turns. */
  nextTurn(): number {
    return this.#turn++;
  }
}
