import { keccak256 } from 'viem';
import { vi } from 'vitest';
import { PROVER_STOPPED } from '../../lib/fhe/prover/protocol';
import { ENCRYPTION_STEPS } from '../../lib/fhe/steps';
import { restore, startBackground, unprovenRunner } from '../support/background';
import { DROP, isSend, rpcError, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

/** The hosts over which the long series are shared out. */
export const SERIES_HOSTS = ['cofhe-v2', 'fhevm'];

const OTHER_DEVICE = 'other';

/**
 * Starts a devnet, a proxy in front of it, and one browser profile whose background can be restarted. A fault is
 * injected by replacing `onRequest`, `onWrite` or `stopsProverAt`.
 */
export async function startWorld(options = {}) {
  const fhe = await startFheChain(options);
  const proxy = await startFaultProxy(fhe.deployment);
  const sent = [];
  let disk = {};
  let memory = {};
  let runs = 0;

  const world = {
    fhe,
    proxy,
    app: undefined,
    /** The last four transactions that were sent, each with a snapshot of the chain from just before it. */
    undo: [],
    rpc: (method, ...params) => fhe.chain.provider.request({ method, params }),
    height: async () => Number(await world.rpc('eth_blockNumber')),
    /** Returns the receipts of the transactions since the last call that reverted, as a duplicate would. */
    async wasted() {
      const receipts = await Promise.all(sent.splice(0).map((hash) => world.rpc('eth_getTransactionReceipt', hash)));
      return receipts.filter((receipt) => receipt?.status === '0x0');
    },
    stop: () => Promise.all([proxy.close(), fhe.stop()]),

    /** Removes any fault that is set. */
    heal() {
      world.onRequest = (_request, forward) => forward();
      world.onWrite = () => undefined;
      vi.stubEnv('DEVNET_SERVICE_LAG', undefined);
      world.stopsProverAt = () => false;
    },

    /** Sets up a second device from a backup. No fault touches it, but what it sends is checked like all else. */
    async otherDevice(backup) {
      const device = startBackground(fhe, { devnetUrl: `${proxy.url}/${OTHER_DEVICE}/rpc` });
      await restore(device, backup);
      return device;
    },

    /** Cuts the running background off from storage and the network, and starts another. */
    restart({ closesBrowser = false, isNewProfile = false } = {}) {
      const run = ++runs;
      if (closesBrowser || isNewProfile) memory = {};
      if (isNewProfile) disk = {};
      const local = memoryArea(disk);
      const session = memoryArea(memory);
      local.beforeSet = () => {
        if (run === runs) world.onWrite();
        if (run !== runs) throw new Error('This background has stopped.');
      };
      const { set } = session;
      session.set = async (changes) => (run === runs ? set(changes) : undefined);
      const proverRunner = async (job, onReport) => {
        for (const step of ENCRYPTION_STEPS) {
          onReport({ kind: 'step', step });
          if (!world.stopsProverAt(step)) continue;
          onReport(PROVER_STOPPED);
          return () => undefined;
        }
        return unprovenRunner(fhe)(job, onReport);
      };
      world.app = startBackground(fhe, { local, session, proverRunner, devnetUrl: `${proxy.url}/${run}/rpc` });
    },
  };

  proxy.intercept = async (request, forward) => {
    async function pass(call) {
      if (isSend(request)) {
        world.undo.push({ snapshot: await world.rpc('evm_snapshot'), raw: request.call.params[0] });
        sent.push(keccak256(request.call.params[0]));
        world.undo.splice(0, world.undo.length - 4);
      }
      return forward(call);
    }
    if (request.client === OTHER_DEVICE) return pass();
    const isCurrent = () => request.client === String(runs);
    // A background that has stopped would not try again, so it gets an answer that ends its work at once.
    const cutOff = request.call ? rpcError(request, -32601, 'This background has stopped.') : DROP;
    if (!isCurrent()) return cutOff;
    const reply = await world.onRequest(request, pass);
    return isCurrent() ? reply : cutOff;
  };
  world.heal();
  world.restart();
  await world.app.settle();
  return world;
}
