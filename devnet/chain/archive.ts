import type { Hex } from 'viem';
import { isHex, toHex, zeroHash } from 'viem';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import type { Change, MinedBlock } from './change';

interface LogFilter {
  fromBlock: Hex;
  toBlock: Hex;
  address?: Hex | Hex[] | null;
  topics?: (Hex | Hex[] | null)[] | null;
}

type Receipt = MinedBlock['receipts'][number];

/** EDR caches what it reads from a forked block only if that block seems to be this far below the chain's head. */
const SAFE_DEPTH = 1000;

/** Checks a value against one field of a log filter. A field that is absent or an empty list matches anything. */
function matchesFilter(wanted: LogFilter['address'], value: Hex | undefined): boolean {
  const choices = [wanted ?? []].flat();
  return choices.length === 0 || choices.some((choice) => choice.toLowerCase() === value);
}

/**
 * The chain as earlier runs stored it. The devnet's node forks this chain, and the archive answers the node's JSON-RPC
 * calls.
 */
export class Archive {
  readonly #blocks: MinedBlock[] = [];
  /** Maps each block hash and each transaction hash to its block number. */
  readonly #numbers = new Map<unknown, number>();
  /** The history of each account field and storage slot, as pairs of a block number and the value after that block. */
  readonly #values = new Map<string, [number, Hex][]>();

  get head(): number {
    return this.#blocks.length - 1;
  }

  /** Adds a stored change. Returns false if its block does not follow the last one. */
  add({ accounts, mined }: Change): boolean {
    if (mined) {
      if (Number(mined.block.number) !== this.#blocks.length) return false;
      this.#blocks.push(mined);
      for (const { hash } of [mined.block, ...mined.block.transactions]) this.#numbers.set(hash, this.head);
    }
    for (const [address, { storage = {}, ...fields }] of Object.entries(accounts)) {
      const slots = Object.entries(storage).map(([slot, value]) => [BigInt(slot), value] as const);
      for (const [field, value] of [...Object.entries(fields), ...slots]) {
        const values = this.#values.get(`${address} ${field}`) ?? [];
        values.push([this.head, typeof value === 'number' ? toHex(value) : value]);
        this.#values.set(`${address} ${field}`, values);
      }
    }
    return true;
  }

  /**
   * Whether a call asks only about a range of stored blocks. Such a call must bypass the node, which would copy those
   * logs to its cache and miscount those fees.
   */
  covers(method: string, [first, second]: unknown[]): boolean {
    const isStored = (block: unknown): boolean => isHex(block) && Number(block) < this.head;
    if (method === 'eth_feeHistory') return isStored(second);
    return method === 'eth_getLogs' && isStored(Object(first).fromBlock) && isStored(Object(first).toBlock);
  }

  /** Answers a JSON-RPC call from the stored blocks. */
  answer(method: string, [first, second, third]: unknown[]): unknown {
    const read = (field: string | bigint, block: unknown): Hex | undefined =>
      this.#values.get(`${String(first).toLowerCase()} ${field}`)?.findLast(([since]) => since <= Number(block))?.[1];
    const mined = this.#blocks[this.#numbers.get(first) ?? (first === 'latest' ? this.head : Number(first))];
    const answers: Record<string, () => unknown> = {
      eth_chainId: () => toHex(DEVNET_CHAIN_ID),
      net_version: () => String(DEVNET_CHAIN_ID),
      eth_blockNumber: () => toHex(this.head + SAFE_DEPTH),
      eth_getBalance: () => read('balance', second) ?? '0x0',
      eth_getTransactionCount: () => read('nonce', second) ?? '0x0',
      eth_getCode: () => read('code', second) ?? '0x',
      eth_getStorageAt: () => read(BigInt(String(second)), third) ?? zeroHash,
      eth_getBlockByNumber: () => mined && blockOf(mined, second === true),
      eth_getBlockByHash: () => mined && blockOf(mined, second === true),
      eth_getTransactionByHash: () => mined?.block.transactions.find(({ hash }) => hash === first),
      eth_getTransactionReceipt: () =>
        mined && receiptsOf(mined).find(({ transactionHash }) => transactionHash === first),
      eth_feeHistory: () => this.#feeHistory(Number(first), Number(second), third),
      eth_getLogs: () => this.#logs(first as LogFilter),
    };
    if (!Object.hasOwn(answers, method)) throw new RangeError(`The stored chain does not answer ${method}.`);
    return answers[method]?.() ?? null;
  }

  /**
   * Answers `eth_feeHistory`. A stored block's tip is that of its first transaction. If the next block is not a stored
   * one, the node adds its base fee.
   */
  #feeHistory(count: number, newest: number, percentiles: unknown): object {
    const oldest = Math.max(0, newest + 1 - count);
    const blocks = this.#blocks.slice(oldest, newest + 1);
    const tipOf = ({ block, receipts: [first] }: MinedBlock): Hex =>
      toHex(first ? Number(first.effectiveGasPrice) - Number(block.baseFeePerGas) : 0);
    return {
      oldestBlock: toHex(oldest),
      baseFeePerGas: this.#blocks.slice(oldest, newest + 2).map(({ block }) => block.baseFeePerGas),
      gasUsedRatio: blocks.map(({ block }) => Number(block.gasUsed) / Number(block.gasLimit)),
      reward: Array.isArray(percentiles) ? blocks.map((mined) => percentiles.map(() => tipOf(mined))) : undefined,
    };
  }

  #logs({ fromBlock, toBlock, address, topics }: LogFilter): Receipt['logs'] {
    const isWanted = (log: Receipt['logs'][number]): boolean =>
      matchesFilter(address, log.address) &&
      (topics ?? []).every((topic, index) => matchesFilter(topic, log.topics[index]));
    return this.#blocks
      .slice(Number(fromBlock), Number(toBlock) + 1)
      .filter(({ receipts }) => receipts.some(({ logs }) => logs.some(isWanted)))
      .flatMap(receiptsOf)
      .flatMap(({ logs }) => logs.filter(isWanted));
  }
}

function blockOf({ block }: MinedBlock, withTransactions: boolean): object {
  return withTransactions ? block : { ...block, transactions: block.transactions.map(({ hash }) => hash) };
}

/** Returns a block's receipts, and restores the fields of their logs that are not stored. */
function receiptsOf({ block, receipts }: MinedBlock): Receipt[] {
  let count = 0;
  return receipts.map((receipt) => {
    const { transactionHash, transactionIndex } = receipt;
    const position = { blockHash: block.hash, blockNumber: block.number, transactionHash, transactionIndex };
    return {
      ...receipt,
      logs: receipt.logs.map((log) => ({ ...log, ...position, logIndex: toHex(count++), removed: false })),
    };
  });
}
