import { toHex } from 'viem';
import { expect, test } from 'vitest';
import { ChainReader } from '../../../lib/chain/node/chain-reader';

const NEWEST = { method: 'eth_blockNumber' };
const RECEIPT = { method: 'eth_getTransactionReceipt', params: ['0x01'] };
const LONG_MS = 3_600_000;

/** A reader of a chain whose newest block holds every transaction. */
function openChain() {
  const chain = { number: 0, timestamp: 0, looks: 0 };
  const reader = new ChainReader({
    async request({ method }) {
      if (method === RECEIPT.method) return { blockNumber: toHex(chain.number) };
      chain.looks++;
      return { number: toHex(chain.number), timestamp: toHex(chain.timestamp) };
    },
  });
  function mine(seconds, blocks = 1) {
    chain.number += blocks;
    chain.timestamp += seconds;
    reader.refresh();
  }
  return { chain, reader, mine };
}

test.each([
  ['nothing known', [], 1000],
  ['12 s blocks', [[12]], 4000],
  ['2 s blocks', [[20, 10]], 1000],
  ['four blocks in a second', [[1, 4], [0]], 500],
  ['2 s blocks, and then a long gap', [[2], [60]], 1250],
  ['a burst, and then 2 s blocks', [[1, 4], [2], [2], [2], [2]], 1000],
])('the pace with %s', async (_, gaps, paceMs) => {
  const { reader, mine } = openChain();
  await reader.request(NEWEST, LONG_MS);
  for (const gap of gaps) {
    mine(...gap);
    await reader.request(NEWEST, LONG_MS);
  }
  expect(reader.pollIntervalMs).toBe(paceMs);
});

test('a receipt has the newest block asked for again, unless its block came along with it', async () => {
  const { chain, reader, mine } = openChain();
  mine(2);
  await Promise.all([reader.request(RECEIPT, LONG_MS), reader.request(NEWEST, LONG_MS)]);
  expect([await reader.request(NEWEST, LONG_MS), chain.looks]).toEqual(['0x1', 1]);

  chain.number++;
  await reader.request(RECEIPT, LONG_MS);
  expect([await reader.request(NEWEST, LONG_MS), chain.looks]).toEqual(['0x2', 2]);
});
