import type * as Tfhe from 'tfhe';
import type { EncryptionJob } from '../encryption';
import { runJob } from './encryptors';
import { keyCacheFor } from './key-cache';
import type { ProverReport } from './protocol';
import { MAX_THREADS } from './protocol';
import { hasThreads } from './threads';

const report = (message: ProverReport): void => self.postMessage(message);

async function loadTfhe(): Promise<typeof Tfhe> {
  // The package is shipped as files: bundled, its wasm would become 7 MB of script.
  const path = '/tfhe/tfhe.js';
  const tfhe: typeof Tfhe = await import(/* @vite-ignore */ path);
  await tfhe.default();
  if (hasThreads()) await tfhe.initThreadPool(Math.min(navigator.hardwareConcurrency, MAX_THREADS));
  return tfhe;
}

/** The worker's side of `workerRunner`. */
export function serveProverJobs(): void {
  self.onmessage = ({ data }: MessageEvent<EncryptionJob>) =>
    void runJob(data, { loadTfhe, keyCache: keyCacheFor(data.deployment) }, report);
}
