// Zama's SDK takes neither a `fetch` nor a memory as an option. It uses the globals, so they are replaced while it
// loads. That is safe in the prover's worker or process, where nothing else runs.

import type { Download } from '../../base/download';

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
