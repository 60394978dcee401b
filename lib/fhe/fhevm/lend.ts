// Zama's SDK has no option for its `fetch`, its memory or its workers. It uses the globals, so they are replaced while it
// loads. That is safe in the prover's worker or process, where nothing else runs.

import type { Download } from '../../base/download';
import { hasThreads } from '../prover/threads';

async function withReplaced<Owner, Name extends keyof Owner, Result>(
  owner: Owner,
  name: Name,
  replacement: Owner[Name],
  work: () => Promise<Result>,
): Promise<Result> {
  const original = owner[name];
  owner[name] = replacement;
  try {
    return await work();
  } finally {
    owner[name] = original;
  }
}

/** Runs `work`, whose requests then time out if they stall. */
export const withDownload = <Result>(download: Download, work: () => Promise<Result>): Promise<Result> =>
  withReplaced(globalThis, 'fetch', download, work);

/** Runs `work`, whose wasm then gets `memory`, if that is given, in place of the one that it asks for. */
export function withMemory<Result>(
  memory: WebAssembly.Memory | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!memory) return work();
  return withReplaced(WebAssembly, 'Memory', new Proxy(WebAssembly.Memory, { construct: () => memory }), work);
}

/**
 * Runs `work`, which then cannot start a worker unless it has threads. Even on one thread, the SDK starts a worker to see
 * whether it can, and Firefox sometimes hangs a worker for good when it starts another. The SDK does not need the answer.
 */
export const withoutNeedlessWorkers = <Result>(work: () => Promise<Result>): Promise<Result> =>
  hasThreads() ? work() : withReplaced(globalThis as { Worker?: unknown }, 'Worker', undefined, work);
