import { Mutex } from 'async-mutex';
import type { Hex } from 'viem';
import { toHex, zeroHash } from 'viem';
import type { AccountChange, Change } from './change';
import { minedBlockSchema } from './change';
import type { Provider } from './node';

const MINING_METHODS = ['eth_sendRawTransaction', 'evm_mine'];

/**
 * The change that each of the node's account-writing methods makes. A method's first parameter is the address, and
 * these functions take the rest.
 */
const ACCOUNT_WRITES: Record<string, (...values: Hex[]) => AccountChange> = {
  hardhat_setBalance: (balance) => ({ balance }),
  hardhat_setCode: (code) => ({ code }),
  hardhat_setStorageAt: (slot, value = zeroHash) => ({ storage: { [slot]: value } }),
};

const STATE_DIFF_TRACER = { tracer: 'prestateTracer', tracerConfig: { diffMode: true } };

type StateDiff = Record<'pre' | 'post', Change['accounts']>;

/** Merges a transaction's trace into `accounts`. A cleared slot or an emptied account appears only in `pre`. */
function addStateDiff(accounts: Change['accounts'], { pre, post }: StateDiff): void {
  for (const address of Object.keys({ ...pre, ...post })) {
    const cleared = Object.fromEntries(Object.keys(pre[address]?.storage ?? {}).map((slot) => [slot, zeroHash]));
    const earlier = accounts[address];
    const now: AccountChange = post[address] ?? { balance: '0x0', nonce: 0, code: '0x' };
    accounts[address] = { ...earlier, ...now, storage: { ...earlier?.storage, ...cleared, ...now.storage } };
  }
}

/** Reads a block from the node, with all the state that its transactions changed. */
export async function readChange(node: Provider, number: number): Promise<Change> {
  const found = await node.request({ method: 'eth_getBlockByNumber', params: [toHex(number), true] });
  const block = minedBlockSchema.shape.block.parse(found);
  const accounts: Change['accounts'] = {};
  const receipts: unknown[] = [];
  for (const { hash } of block.transactions) {
    receipts.push(await node.request({ method: 'eth_getTransactionReceipt', params: [hash] }));
    const trace = await node.request({ method: 'debug_traceTransaction', params: [hash, STATE_DIFF_TRACER] });
    addStateDiff(accounts, trace as StateDiff);
  }
  return { accounts, mined: minedBlockSchema.parse({ block, receipts }) };
}

/** Wraps a node so that each change after `lastSavedBlock` is saved before any client can see it. */
export function withRecording(node: Provider, lastSavedBlock: number, save: (change: Change) => void): Provider {
  const mutex = new Mutex();
  let last = lastSavedBlock;
  let failure: Error | undefined;

  async function record(method: string, [address, ...values]: unknown[]): Promise<void> {
    const changeOf = Object.hasOwn(ACCOUNT_WRITES, method) ? ACCOUNT_WRITES[method] : undefined;
    if (changeOf) save({ accounts: { [String(address).toLowerCase()]: changeOf(...(values as Hex[])) } });
    if (!MINING_METHODS.includes(method)) return;
    const head = Number(await node.request({ method: 'eth_blockNumber' }));
    while (last < head) save(await readChange(node, ++last));
  }

  return {
    request: ({ method, params = [] }) =>
      mutex.runExclusive(async () => {
        if (failure) throw failure;
        const result = await node.request({ method, params });
        await record(method, params).catch((cause: unknown) => {
          // The chain in memory is now ahead of the disk, so nobody may build on it.
          failure = new Error('The devnet cannot save its chain. Free some disk space, and restart it.', { cause });
          throw failure;
        });
        return result;
      }),
  };
}
