import fc from 'fast-check';
import { HttpRequestError } from 'viem';
import { expect, test } from 'vitest';
import { blockPages } from '../../../lib/chain/node/block-pages';

async function readAll(range, order, read) {
  const pages = [];
  for await (const { logs } of blockPages(range, order, read)) pages.push(logs);
  return (order === 'oldest-first' ? pages : pages.reverse()).flat();
}

const blocks = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);

test('each block is read once, whatever the node allows and in either order', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(50),
      fc.nat(5000),
      fc.integer({ min: 1, max: 3000 }),
      fc.constantFrom('oldest-first', 'newest-first'),
      async (from, to, limit, order) => {
        const read = async ({ fromBlock, toBlock }) => {
          if (toBlock - fromBlock >= limit) throw new Error('block range too large');
          return blocks(Number(fromBlock), Number(toBlock));
        };
        expect(await readAll({ fromBlock: BigInt(from), toBlock: BigInt(to) }, order, read)).toEqual(blocks(from, to));
      },
    ),
    { numRuns: 50 },
  ));

test('an outage is not mistaken for a limit, and a node that refuses everything is not asked for ever', async () => {
  for (const [error, expectedCalls] of [
    [new HttpRequestError({ url: 'http://127.0.0.1' }), 1],
    [new Error('no'), 4],
  ]) {
    let calls = 0;
    const reading = readAll({ fromBlock: 1n, toBlock: 8n }, 'oldest-first', () => ++calls && Promise.reject(error));
    await expect(reading).rejects.toBe(error);
    expect(calls).toBe(expectedCalls);
  }
});

test('a page that was refused once grows back, and one that is over a limit is tried ever more rarely', async () => {
  const widths = async (refuses) => {
    const asked = [];
    await readAll({ fromBlock: 1n, toBlock: 20_000n }, 'oldest-first', async ({ fromBlock, toBlock }) => {
      asked.push(Number(toBlock - fromBlock) + 1);
      if (refuses(asked)) throw new Error('no');
      return [];
    });
    return asked;
  };
  expect((await widths(({ length }) => length === 1)).slice(0, 5)).toEqual([2000, 1000, 1000, 2000, 2000]);
  expect((await widths((asked) => asked.at(-1) > 10)).filter((width) => width > 10).length).toBeLessThan(20);
});
