/**
 * Whether this context can run WebAssembly on several threads, which needs workers and shared memory.
 * Chrome gives an extension shared memory without cross-origin isolation, but its service worker has no `Worker`.
 * Firefox gives an extension no shared memory.
 */
export const hasThreads = (): boolean => typeof SharedArrayBuffer !== 'undefined' && typeof Worker !== 'undefined';
