import { PROVER_STOPPED, type ProverReport, type ProverRunner } from './protocol';

/** Runs a job in a worker of this page. Ending the worker is the only way to free wasm's memory. */
export const workerRunner: ProverRunner = async (job, onReport) => {
  const worker = new Worker('/prover-worker.js');
  worker.onmessage = ({ data }: MessageEvent<ProverReport>) => onReport(data);
  worker.onerror = () => onReport(PROVER_STOPPED);
  worker.postMessage(job);
  return () => worker.terminate();
};
