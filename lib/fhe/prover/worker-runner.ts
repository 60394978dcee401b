import { startWorker } from '../../base/assets';
import { t } from '../../base/translate';
import { PROVER_SCRIPT, PROVER_STOPPED, type ProverReport, sendOrder, type WorkerOrder } from './protocol';

const NO_WORKER: ProverReport = {
  kind: 'failed',
  message: t(
    'This browser cannot encrypt, since it starts no worker for that. Use an up-to-date Chrome, Firefox or Safari. You can still play here.',
  ),
  unreachable: false,
};

/** The `ProverRunner` that runs an order in a worker. Ending the worker is the only way to free wasm's memory. */
export async function workerRunner(order: WorkerOrder, onReport: (report: ProverReport) => void): Promise<() => void> {
  let worker: Worker;
  try {
    worker = startWorker(PROVER_SCRIPT);
  } catch {
    onReport(NO_WORKER);
    return () => undefined;
  }
  worker.onmessage = ({ data }: MessageEvent<ProverReport>) => onReport(data);
  worker.onerror = () => onReport(PROVER_STOPPED);
  sendOrder(order, (message) => worker.postMessage(message));
  return () => worker.terminate();
}
