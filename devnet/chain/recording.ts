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

/**
 * Wraps a node so that each change after `lastSavedBlock` is saved before any client can see it. If saving fails, the
 * chain in memory is ahead of the disk. Every request then tries to save again, and fails for as long as that does.
 */
export function withRecording(node: Provider, lastSavedBlock: number, save: (change: Change) => void): Provider {
  const mutex = new Mutex();
  let last = lastSavedBlock;
  let head = lastSavedBlock;
  let unsavedWrite: Change | undefined;

  async function saveAll(): Promise<void> {
    if (unsavedWrite) save(unsavedWrite);
    unsavedWrite = undefined;
    for (; last < head; last++) save(await readChange(node, last + 1));
  }

  async function noteChange(method: string, [address, ...values]: unknown[]): Promise<void> {
    const changeOf = Object.hasOwn(ACCOUNT_WRITES, method) ? ACCOUNT_WRITES[method] : undefined;
    if (changeOf)
      unsavedWrite = {
        accounts: { [String(address).toLowerCase()]: changeOf(...(values as Hex[])) },
        afterBlock: head,
      };
    if (MINING_METHODS.includes(method)) head = Number(await node.request({ method: 'eth_blockNumber' }));
  }

  return {
    request: ({ method, params = [] }) =>
      mutex.runExclusive(async () => {
        await saveAll();
        const result = await node.request({ method, params });
        await noteChange(method, params);
        await saveAll();
        return result;
      }),
  };
}
