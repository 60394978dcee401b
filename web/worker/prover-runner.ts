import { type ProverReport, type ProverRunner, sendOrder } from '../../lib/fhe/prover/protocol';
import type { ToProver } from '../tabs/messages';

/** Runs each order through a port of its own. `handOver` passes the other end to `serveProverPort`, in the tab. */
export function tabRunner(handOver: (port: MessagePort) => void): ProverRunner {
  return async (order, onReport) => {
    const { port1: port, port2: otherEnd } = new MessageChannel();
    const send = (message: ToProver): void => port.postMessage(message);
    port.onmessage = ({ data }: MessageEvent<ProverReport>) => onReport(data);
    handOver(otherEnd);
    sendOrder(order, send);
    return () => send({ kind: 'release' });
  };
}
