// With --block-time, nearly every block is empty. Each of those is stored as a record of fixed size, in the order of
// their numbers, so that a start reads none of them and a request reads only the one that it needs.

import { closeSync, openSync, readSync, truncateSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Hex } from 'viem';
import { toHex } from 'viem';
import { sizeOf } from '../storage/append-log';
import type { MinedBlock } from './change';

type Block = MinedBlock['block'];

/** A record holds these hashes, and then these numbers. */
const HASHES = ['hash', 'parentHash', 'stateRoot', 'mixHash', 'parentBeaconBlockRoot'];
const NUMBERS = ['number', 'timestamp', 'baseFeePerGas', 'size'];

const HASH_BYTES = 32;
const NUMBER_BYTES = 8;
const RECORD_BYTES = HASHES.length * HASH_BYTES + NUMBERS.length * NUMBER_BYTES;

const RECORDS_PER_READ = 8192;

const EMPTY_TRIE = '0x56e81f171bcc55a6ff8345e692c0f86e5b48e01b996cadc001622fb5e363b421';

/** The fields that a record leaves out. They are part of the format, so they must never change. */
const SHARED_FIELDS = {
  transactions: [],
  sha3Uncles: '0x1dcc4de8dec75d7aab85b567b6ccd41ad312451b948a7413f0a142fd40d49347',
  transactionsRoot: EMPTY_TRIE,
  receiptsRoot: EMPTY_TRIE,
  gasUsed: '0x0',
  gasLimit: '0x1000000',
  extraData: '0x',
  logsBloom: toHex(0, { size: 256 }),
  difficulty: '0x0',
  totalDifficulty: '0x0',
  uncles: [],
  nonce: toHex(0, { size: 8 }),
  miner: toHex(0, { size: 20 }),
  withdrawals: [],
  withdrawalsRoot: EMPTY_TRIE,
  blobGasUsed: '0x0',
  excessBlobGas: '0x0',
  requestsHash: '0xe3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
};

function blockIn(record: Buffer): Block {
  const hashes = HASHES.map((field, index) => [
    field,
    `0x${record.toString('hex', index * HASH_BYTES, (index + 1) * HASH_BYTES)}`,
  ]);
  const numbers = NUMBERS.map((field, index) => [
    field,
    toHex(record.readBigUInt64BE(HASHES.length * HASH_BYTES + index * NUMBER_BYTES)),
  ]);
  return Object.fromEntries([...hashes, ...numbers, ...Object.entries(SHARED_FIELDS)]);
}

/** Returns a block's record, or `undefined` if a record cannot hold all of the block. */
export function recordOf(block: Block): Buffer | undefined {
  const digitsOf = (field: string, bytes: number): string =>
    String(block[field])
      .slice(2)
      .padStart(2 * bytes, '0');
  const digits = [
    ...HASHES.map((field) => digitsOf(field, HASH_BYTES)),
    ...NUMBERS.map((field) => digitsOf(field, NUMBER_BYTES)),
  ];
  const record = Buffer.from(digits.join(''), 'hex');
  return record.length === RECORD_BYTES && isDeepStrictEqual(blockIn(record), block) ? record : undefined;
}

/** The records that a file held when it was opened. */
export class EmptyBlocks {
  readonly path: string;
  readonly count: number;

  constructor(path: string) {
    this.path = path;
    const size = sizeOf(path);
    this.count = Math.floor(size / RECORD_BYTES);
    // Part of a record was cut off by a crash, before any client was told of its block.
    if (size % RECORD_BYTES > 0) truncateSync(path, this.count * RECORD_BYTES);
  }

  /** Returns the block at a position in the file. */
  at(index: number): Block | undefined {
    return index >= 0 && index < this.count ? blockIn(this.#read(index, index + 1)) : undefined;
  }

  /** Finds a block by its hash. There is no index, so the search begins with the newest blocks. */
  find(hash: Hex): Block | undefined {
    const wanted = Buffer.from(hash.slice(2), 'hex');
    for (let end = this.count; end > 0; end -= RECORDS_PER_READ) {
      const records = this.#read(Math.max(0, end - RECORDS_PER_READ), end);
      for (let at = records.indexOf(wanted); at >= 0; at = records.indexOf(wanted, at + 1))
        if (at % RECORD_BYTES === 0) return blockIn(records.subarray(at));
    }
    return undefined;
  }

  #read(start: number, end: number): Buffer {
    const records = Buffer.alloc((end - start) * RECORD_BYTES);
    const file = openSync(this.path, 'r');
    try {
      readSync(file, records, { position: start * RECORD_BYTES });
    } finally {
      closeSync(file);
    }
    return records;
  }
}
