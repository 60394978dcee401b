import type { Hex } from 'viem';
import { isHex, toHex, zeroHash } from 'viem';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { DamagedDataError } from '../storage/data-folder';
import type { Change, MinedBlock } from './change';
import type { EmptyBlocks } from './empty-blocks';

interface LogFilter {
  fromBlock: Hex;
  toBlock: Hex;
  address?: Hex | Hex[] | null;
  topics?: (Hex | Hex[] | null)[] | null;
}

type Receipt = MinedBlock['receipts'][number];

/** EDR caches what it reads from a forked block only if that block seems to be this far below the chain's head. */
const SAFE_DEPTH = 1000;

/** Like other nodes, the archive gives the fees of at most this many blocks at a time. */
const MAX_FEE_HISTORY = 1024;

/** Checks a value against one field of a log filter. A field that is absent or an empty list matches anything. */
function matchesFilter(wanted: LogFilter['address'], value: Hex | undefined): boolean {
  const choices = [wanted ?? []].flat();
  return choices.length === 0 || choices.some((choice) => choice.toLowerCase() === value);
}

/** What a reader of a whole chain needs to know, in order to skip its empty blocks. */
export interface StoredBlocks {
  readonly head: number;
  /** The numbers of the blocks that may have transactions, in ascending order. */
  readonly busyNumbers: readonly number[];
}

/**
 * The chain as earlier runs stored it. The devnet's node forks this chain, and the archive answers the node's JSON-RPC
 * calls. Empty blocks stay on the disk.
 */
export class Archive implements StoredBlocks {
  readonly head: number;
  readonly busyNumbers: number[] = [];
  /** The blocks that {@link busyNumbers} lists, in the same order. */
  readonly #busyBlocks: MinedBlock[] = [];
  readonly #emptyBlocks: EmptyBlocks;
  /** Maps the hash of each busy block, and of each transaction, to its block. */
  readonly #byHash = new Map<unknown, MinedBlock>();
  /** The history of each account field and storage slot, as pairs of a block number and the value after that block. */
  readonly #values = new Map<string, [number, Hex][]>();
  /** The number of the newest block that a change names. */
  #lastChanged = -1;

  constructor(emptyBlocks: EmptyBlocks, changes: Iterable<Change>) {
    this.#emptyBlocks = emptyBlocks;
    for (const change of changes) this.#add(change);
    this.head = this.#busyBlocks.length + emptyBlocks.count - 1;
  }

  /** Whether every block is there, which it is if the newest one has the number that their count gives. */
  get isWhole(): boolean {
    const lastEmpty = Number(this.#emptyBlocks.at(this.#emptyBlocks.count - 1)?.number ?? -1);
    return this.busyNumbers[0] === 0 && Math.max(this.#lastChanged, lastEmpty) === this.head;
  }

  #add(change: Change): void {
    const number = 'mined' in change ? Number(change.mined.block.number) : change.afterBlock;
    this.#lastChanged = number;
    if ('mined' in change) {
      const { mined } = change;
      this.busyNumbers.push(number);
      this.#busyBlocks.push(mined);
      for (const { hash } of [mined.block, ...mined.block.transactions]) this.#byHash.set(hash, mined);
    }
    for (const [address, { storage = {}, ...fields }] of Object.entries(change.accounts)) {
      const slots = Object.entries(storage).map(([slot, value]) => [BigInt(slot), value] as const);
      for (const [field, value] of [...Object.entries(fields), ...slots]) {
        const values = this.#values.get(`${address} ${field}`) ?? [];
        values.push([number, typeof value === 'number' ? toHex(value) : value]);
        this.#values.set(`${address} ${field}`, values);
      }
    }
  }

  /** Counts the busy blocks below a number, by bisection. */
  #busyBelow(number: number): number {
    let low = 0;
    for (let high = this.busyNumbers.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (Number(this.busyNumbers[middle]) < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #blockAt(number: number): MinedBlock | undefined {
    const below = this.#busyBelow(number);
    if (this.busyNumbers[below] === number) return this.#busyBlocks[below];
    const block = this.#emptyBlocks.at(number - below);
    if (block && Number(block.number) !== number)
      throw new DamagedDataError(`Block ${number} of ${this.#emptyBlocks.path} is damaged.`);
    return block && { block, receipts: [] };
  }

  #blockWithHash(hash: Hex): MinedBlock | undefined {
    if (this.#byHash.has(hash)) return this.#byHash.get(hash);
    const block = this.#emptyBlocks.find(hash);
    return block && { block, receipts: [] };
  }

  /**
   * Whether a call asks only about a range of stored blocks. Such a call must bypass the node, which would copy those
   * logs to its cache and miscount those fees.
   */
  covers(method: string, [first, second]: unknown[]): boolean {
    const isStored = (block: unknown): boolean => isHex(block) && Number(block) <= this.head;
    // The fees of a range include the base fee of the block after it.
    if (method === 'eth_feeHistory') return isStored(second) && Number(second) < this.head;
    return method === 'eth_getLogs' && isStored(Object(first).fromBlock) && isStored(Object(first).toBlock);
  }

  /** Answers a JSON-RPC call from the stored blocks. */
  answer(method: string, [first, second, third]: unknown[]): unknown {
    const read = (field: string | bigint, block: unknown): Hex | undefined =>
      this.#values.get(`${String(first).toLowerCase()} ${field}`)?.findLast(([since]) => since <= Number(block))?.[1];
    const mined = this.#byHash.get(first);
    const answers: Record<string, () => unknown> = {
      eth_chainId: () => toHex(DEVNET_CHAIN_ID),
      net_version: () => String(DEVNET_CHAIN_ID),
      eth_blockNumber: () => toHex(this.head + SAFE_DEPTH),
      eth_getBalance: () => read('balance', second) ?? '0x0',
      eth_getTransactionCount: () => read('nonce', second) ?? '0x0',
      eth_getCode: () => read('code', second) ?? '0x',
      eth_getStorageAt: () => read(BigInt(String(second)), third) ?? zeroHash,
      eth_getBlockByNumber: () =>
        blockOf(this.#blockAt(first === 'latest' ? this.head : Number(first)), second === true),
      eth_getBlockByHash: () => blockOf(this.#blockWithHash(first as Hex), second === true),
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
    const oldest = Math.max(0, newest + 1 - Math.min(count, MAX_FEE_HISTORY));
    const withNext = Array.from(
      { length: newest + 2 - oldest },
      (_, index) => this.#blockAt(oldest + index) ?? [],
    ).flat();
    const blocks = withNext.slice(0, newest + 1 - oldest);
    const tipOf = ({ block, receipts: [first] }: MinedBlock): Hex =>
      toHex(first ? Number(first.effectiveGasPrice) - Number(block.baseFeePerGas) : 0);
    return {
      oldestBlock: toHex(oldest),
      baseFeePerGas: withNext.map(({ block }) => block.baseFeePerGas),
      gasUsedRatio: blocks.map(({ block }) => Number(block.gasUsed) / Number(block.gasLimit)),
      reward: Array.isArray(percentiles) ? blocks.map((mined) => percentiles.map(() => tipOf(mined))) : undefined,
    };
  }

  #logs({ fromBlock, toBlock, address, topics }: LogFilter): Receipt['logs'] {
    const isWanted = (log: Receipt['logs'][number]): boolean =>
      matchesFilter(address, log.address) &&
      (topics ?? []).every((topic, index) => matchesFilter(topic, log.topics[index]));
    return this.#busyBlocks
      .slice(this.#busyBelow(Number(fromBlock)), this.#busyBelow(Number(toBlock) + 1))
      .filter(({ receipts }) => receipts.some(({ logs }) => logs.some(isWanted)))
      .flatMap(receiptsOf)
      .flatMap(({ logs }) => logs.filter(isWanted));
  }
}

function blockOf(mined: MinedBlock | undefined, withTransactions: boolean): object | undefined {
  if (!mined) return undefined;
  const { block } = mined;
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
