import { startWorker } from '../../base/assets';
import { PROVER_SCRIPT, PROVER_STOPPED, type ProverReport, type WorkerJob } from './protocol';

/** The `ProverRunner` that runs a job in a worker. Ending the worker is the only way to free wasm's memory. */
export async function workerRunner(job: WorkerJob, onReport: (report: ProverReport) => void): Promise<() => void> {
  const worker = startWorker(PROVER_SCRIPT);
  worker.onmessage = ({ data }: MessageEvent<ProverReport>) => onReport(data);
  worker.onerror = () => onReport(PROVER_STOPPED);
  worker.postMessage(job);
  return () => worker.terminate();
}
