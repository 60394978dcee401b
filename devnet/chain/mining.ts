import { setInterval } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import { ExplainedError } from '../../lib/base/errors';
import { DiskFullError } from '../storage/full-disk';
import type { LocalChain } from './local-chain';

/** Clients take the time from the newest block, so with instant mining they are never shown one older than this. */
const MAX_BLOCK_AGE_SECONDS = 30n;

/** Reads `--block-time`. 0, the default, mines each transaction at once. */
export function parseBlockTime(text = '0'): number {
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : Number.NaN;
  if (seconds === 0 || (seconds >= 0.1 && seconds <= MAX_BLOCK_AGE_SECONDS)) return seconds;
  throw new ExplainedError(`--block-time takes seconds from 0.1 to ${MAX_BLOCK_AGE_SECONDS}, such as 2 or 0.25.`);
}

/**
 * Returns a function that mines an empty block if the newest one is old. It is called only when a client reads the
 * chain, so an unused chain does not grow.
 */
export function createHeartbeat({ provider, reader }: LocalChain): () => Promise<void> {
  const mutex = new Mutex();
  return () =>
    mutex.runExclusive(async () => {
      const [latest, next] = await Promise.all([reader.getBlock(), reader.getBlock({ blockTag: 'pending' })]);
      if (next.timestamp - latest.timestamp >= MAX_BLOCK_AGE_SECONDS) await provider.request({ method: 'evm_mine' });
    });
}

/** Turns instant mining off, and mines a block every `seconds` until `signal` aborts. */
export async function mineEvery(
  { provider }: LocalChain,
  seconds: number,
  onBlock: () => void,
  signal: AbortSignal,
): Promise<void> {
  await provider.request({ method: 'evm_setAutomine', params: [false] });
  for await (const _ of setInterval(seconds * 1000, undefined, { signal })) {
    // Mining goes on once a full disk has room again.
    await provider.request({ method: 'evm_mine' }).then(onBlock, (error: unknown) => {
      if (!(error instanceof DiskFullError)) throw error;
    });
  }
}
