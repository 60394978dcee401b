import { startWorker } from '../../base/assets';
import {
  PROVER_SCRIPT,
  PROVER_STOPPED,
  type ProverReport,
  type ProverRunner,
  sendOrder,
  type WorkerOrder,
} from './protocol';

/** Runs an order in a worker. Returns the function that ends the worker, which is the only way to free wasm's memory. */
export function startProverWorker(order: WorkerOrder, onReport: (report: ProverReport) => void): () => void {
  const worker = startWorker(PROVER_SCRIPT);
  worker.onmessage = ({ data }: MessageEvent<ProverReport>) => onReport(data);
  worker.onerror = () => onReport(PROVER_STOPPED);
  sendOrder(order, (message) => worker.postMessage(message));
  return () => worker.terminate();
}

export const workerRunner: ProverRunner = async (order, onReport) => startProverWorker(order, onReport);
