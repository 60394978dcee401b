import type * as Tfhe from 'tfhe';
import { assetUrl } from '../../base/assets';
import { runJob } from './encryptors';
import { keyCacheFor } from './key-cache';
import type { ProverReport, WorkerJob } from './protocol';
import { MAX_THREADS } from './protocol';
import { hasThreads, keepToOneThread } from './threads';

const report = (message: ProverReport): void => self.postMessage(message);

async function loadTfhe(): Promise<typeof Tfhe> {
  // The package is shipped as files: bundled, its wasm would become 7 MB of script.
  const tfhe: typeof Tfhe = await import(/* @vite-ignore */ assetUrl('tfhe/tfhe.js'));
  await tfhe.default();
  if (hasThreads()) await tfhe.initThreadPool(Math.min(navigator.hardwareConcurrency, MAX_THREADS));
  return tfhe;
}

/** The worker's side of `workerRunner`. */
export function serveProverJobs(): void {
  self.onmessage = ({ data }: MessageEvent<WorkerJob>) => {
    if (data.isSingleThreaded) keepToOneThread();
    void runJob(data, { loadTfhe, keyCache: keyCacheFor(data.deployment) }, report);
  };
}
