import { fork } from 'node:child_process';
import { PROVER_STOPPED, type ProverReport, type ProverRunner, sendOrder } from './protocol';

/** Runs each proof in a child process, which is told the words and never a private key. */
export function processRunner(signal: AbortSignal): ProverRunner {
  return async (order, onReport) => {
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^RELAYER_|PRIVATE_KEY$/.test(name)),
    );
    const child = fork(new URL('process.ts', import.meta.url), {
      env,
      execArgv: ['--import', 'tsx'],
      // So that `tsx` is found, wherever the command was started.
      cwd: new URL('.', import.meta.url),
      signal,
      killSignal: 'SIGKILL',
    });
    child.on('message', (report: ProverReport) => onReport(report));
    for (const event of ['exit', 'error']) child.on(event, () => onReport(PROVER_STOPPED));
    sendOrder(order, (message) => child.send(message));
    return () => void child.kill('SIGKILL');
  };
}
