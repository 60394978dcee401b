import type * as Tfhe from 'tfhe';
import { assetUrl } from '../../base/assets';
import type { Download } from '../../base/download';
import { keyCacheFor } from './key-cache';
import { reserveMemory } from './memory';
import { MAX_THREADS, type ProverMessage } from './protocol';
import { serveOrder } from './serve';
import { hasThreads, keepToOneThread } from './threads';

async function loadTfhe(download: Download): Promise<typeof Tfhe> {
  // The memory comes first, so that a browser that cannot run the wasm does not download it.
  const memory = reserveMemory();
  // The package is shipped as files: bundled, its wasm would become 7 MB of script.
  const tfhe: typeof Tfhe = await import(/* @vite-ignore */ assetUrl('tfhe/tfhe.js'));
  const wasm = await (await download(assetUrl('tfhe/tfhe_bg.wasm'))).arrayBuffer();
  await tfhe.default({ module_or_path: wasm, memory });
  if (hasThreads()) await tfhe.initThreadPool(Math.min(navigator.hardwareConcurrency, MAX_THREADS));
  return tfhe;
}

/** The worker's side of `workerRunner`. */
export function serveProverJobs(): void {
  const hear = serveOrder(
    (deployment) => ({ loadTfhe, reserveMemory, keyCache: keyCacheFor(deployment) }),
    (report) => self.postMessage(report),
  );
  self.onmessage = ({ data }: MessageEvent<ProverMessage>) => {
    if (data.kind === 'load' && data.isSingleThreaded) keepToOneThread();
    hear(data);
  };
}
