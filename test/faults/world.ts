import { keccak256 } from 'viem';
import { vi } from 'vitest';
import { readRow, xorPad } from '../../lib/game/query';
import { startBackground } from '../support/background';
import { DROP, guessesIn, isSend, rpcError, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';
import '../support/quick-zama';

/** The hosts over which the long series are shared out. */
export const SERIES_HOSTS = ['cofhe-v2', 'fhevm'];

/** How many moves a long series has, over all its hosts. */
export const LONG_SERIES_MOVES = Number(process.env.FAULT_MOVES ?? 1000);

/** The name under which a client reaches the second node, which never fails or lies. */
const SECOND_NODE = 'second';

/** A background that has stopped would not try again, so it gets an answer that ends its work at once. */
export const cutOff = (request) => (request.call ? rpcError(request, -32601, 'This background has stopped.') : DROP);

/**
 * Starts a devnet, a proxy in front of it, and one browser profile whose background can be restarted. A fault is
 * injected by replacing `onRequest` or `onWrite`.
 */
export async function startWorld(options = {}) {
  const fhe = await startFheChain(options);
  const proxy = await startFaultProxy(fhe.deployment);
  let sent = [];
  /** What becomes of the requests of each client but the profile's own background, by its name. */
  const others = new Map([[SECOND_NODE, (_request, forward) => forward()]]);
  let disk = {};
  let memory = {};
  let runs = 0;

  /**
   * A host that takes no seed deals other pads on a replacement chain, so a guess that is mined again there fails. No
   * client could prevent that, so it is not counted as waste. The node is taken to drop the transactions behind it.
   */
  async function hasLostItsPad(raw) {
    const [guess] = guessesIn(raw);
    if (!guess || fhe.network.fhe.randomHandle) return false;
    const { status, from, to, transactionHash } = (await world.rpc('eth_getTransactionReceipt', keccak256(raw))) ?? {};
    if (status !== '0x0') return false;
    const { rows, pad } = await (await fhe.contractAt('FHEordle', to)).read('getBoard', from);
    if (pad.handle === guess.pad || rows.some((row) => row.pad === guess.pad)) return false;
    sent = sent.filter((hash) => hash !== transactionHash);
    return true;
  }

  const world = {
    fhe,
    proxy,
    app: undefined,
    /** The last four transactions that were sent, each with a snapshot of the chain from just before it. */
    undo: [],
    /** While a fault keeps the device offline for other work, this resolves when that work is done. */
    offline: undefined,
    /** Whether the deployment lists a second node. */
    hasSecondNode: false,
    rpc: (method, ...params) => fhe.chain.provider.request({ method, params }),
    height: async () => Number(await world.rpc('eth_blockNumber')),
    /** Returns the receipts of the transactions since the last call that reverted, as a duplicate would. */
    async wasted() {
      const receipts = await Promise.all(sent.splice(0).map((hash) => world.rpc('eth_getTransactionReceipt', hash)));
      return receipts.filter((receipt) => receipt?.status === '0x0');
    },
    /**
     * Takes the chain back to a snapshot, and builds a replacement that has the `resent` transactions. A replacement
     * must have a later time than the old chain or be as long, since otherwise it looks like a lagging node.
     */
    async revertTo(snapshot, { resent = [], isLater }) {
      const { number, timestamp } = await fhe.chain.reader.getBlock();
      await world.rpc('evm_revert', snapshot);
      for (const raw of resent) {
        // A transaction that was sent twice is refused.
        await world.rpc('eth_sendRawTransaction', raw).catch(() => undefined);
        if (await hasLostItsPad(raw)) break;
      }
      const pending = await fhe.chain.reader.getBlock({ blockTag: 'pending' });
      if (isLater) await world.rpc('evm_mine', Math.max(Number(pending.timestamp), Number(timestamp)) + 1);
      else while ((await world.height()) < number) await world.rpc('evm_mine');
    },
    /** Reads a board's rows from the true chain, with no permit. */
    async rowsOn(game, player) {
      const { rows } = await (await fhe.contractAt('FHEordle', game)).read('getBoard', player);
      return Promise.all(
        rows.map(async ({ pad, paddedGuess, result }) =>
          readRow(xorPad(paddedGuess, await fhe.readRaw(pad)), await fhe.readRaw(result)),
        ),
      );
    },
    stop: () => Promise.all([proxy.close(), fhe.stop()]),

    /** Removes any fault that is set. */
    heal() {
      world.onRequest = (_request, forward) => forward();
      world.onWrite = () => undefined;
      vi.stubEnv('DEVNET_SERVICE_LAG', undefined);
    },

    /** Starts a second device. No fault touches it but its own `onRequest`, and what it sends is checked like all else. */
    otherDevice(platform = {}, onRequest = (_request, forward) => forward()) {
      const name = `other-${others.size}`;
      others.set(name, onRequest);
      return startBackground(fhe, { ...platform, devnetUrl: `${proxy.url}/${name}/rpc` });
    },

    /** Copies the profile's folder. */
    copyDisk: () => memoryArea(structuredClone(disk)),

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
      world.app = startBackground(fhe, { local, session, devnetUrl: `${proxy.url}/${run}/rpc` });
    },
  };

  const { deploymentFor } = proxy;
  proxy.deploymentFor = (client) => ({
    ...deploymentFor(client),
    ...(world.hasSecondNode && { nodes: [deploymentFor(SECOND_NODE).urls.rpc] }),
  });
  proxy.intercept = async (request, forward) => {
    async function pass(call) {
      if (isSend(request)) {
        world.undo.push({ snapshot: await world.rpc('evm_snapshot'), raw: request.call.params[0] });
        sent.push(keccak256(request.call.params[0]));
        world.undo.splice(0, world.undo.length - 4);
      }
      return forward(call);
    }
    if (others.has(request.client)) return others.get(request.client)(request, pass);
    const isCurrent = () => request.client === String(runs);
    if (!isCurrent()) return cutOff(request);
    const reply = await world.onRequest(request, pass);
    return isCurrent() ? reply : cutOff(request);
  };
  world.heal();
  world.restart();
  await world.app.settle();
  return world;
}
