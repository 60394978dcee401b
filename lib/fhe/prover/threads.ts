let isKeptToOneThread = false;

/** Makes {@link hasThreads} false in this worker, for a browser that offers threads but fails to start them. */
export function keepToOneThread(): void {
  isKeptToOneThread = true;
}

/**
 * Whether this context can run WebAssembly on several threads, which needs workers and shared memory.
 * Chrome gives an extension shared memory without cross-origin isolation, but its service worker has no `Worker`.
 * Firefox gives an extension no shared memory. A web page has it only if its host isolates it.
 */
export const hasThreads = (): boolean =>
  !isKeptToOneThread && typeof SharedArrayBuffer !== 'undefined' && typeof Worker !== 'undefined';
