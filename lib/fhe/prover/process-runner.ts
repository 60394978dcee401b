import { execaNode } from 'execa';
import { locateProgram } from '../../base/commands/programs';
import { PROVER_STOPPED, type ProverReport, type ProverRunner, sendOrder } from './protocol';

/** Runs each proof in a child process, which is told the words and never a private key. */
export function processRunner(signal: AbortSignal): ProverRunner {
  return async (order, onReport) => {
    const { file, nodeOptions } = locateProgram('prover');
    const child = execaNode(file, {
      nodeOptions,
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^RELAYER_|PRIVATE_KEY$/.test(name))),
      extendEnv: false,
      stdio: ['ignore', 'inherit', 'inherit'],
      serialization: 'json',
      buffer: false,
      reject: false,
      cancelSignal: signal,
      killSignal: 'SIGKILL',
    });
    child.on('message', (report: ProverReport) => onReport(report));
    void child.then(() => onReport(PROVER_STOPPED));
    // A message fails to go only if the process has ended, which is reported above.
    sendOrder(order, (message) => child.send(message, () => undefined));
    return () => void child.kill();
  };
}
