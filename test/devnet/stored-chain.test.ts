import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from 'viem';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Archive } from '../../devnet/chain/archive';
import { EmptyBlocks } from '../../devnet/chain/empty-blocks';
import { openStoredChain } from '../../devnet/chain/stored-chain';
import { chainFolder } from '../../devnet/storage/data-folder';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

const data = scratchFolder();
const folder = chainFolder(data, 'plain', 'cofhe-v2');
const file = join(folder, 'blocks-v2.jsonl');
const start = () => startFheChain({ decks: 0, isTemporary: false, answers: ['crane'] });

function reopen() {
  const stopping = new AbortController();
  onTestFinished(() => stopping.abort());
  return openStoredChain(folder, false, stopping.signal, () => undefined);
}

async function mineEmpty({ chain }, count) {
  for (let mined = 0; mined < count; mined++) await chain.provider.request({ method: 'evm_mine' });
}

let calls, answers, player;

/** Calls about every block, and about the accounts and slots that a game's start changes or clears. */
async function callsAbout({ chain: { reader, provider }, deployment }, game, { transactionHash }) {
  const { factory } = deployment.contracts;
  const touched = await provider.request({
    method: 'debug_traceTransaction',
    params: [transactionHash, { tracer: 'prestateTracer' }],
  });
  const slots = Object.keys(touched[factory.toLowerCase()].storage);
  const found = [['eth_getLogs', { fromBlock: '0x0', toBlock: toHex(await reader.getBlockNumber()), address: game }]];
  for (let number = 0n; number <= (await reader.getBlockNumber()); number++) {
    const [{ hash, transactions }, at] = [await reader.getBlock({ blockNumber: number }), toHex(number)];
    found.push(
      ['eth_getBlockByNumber', at, true],
      ['eth_getBlockByHash', hash, false],
      ['eth_getLogs', { blockHash: hash }],
      ['eth_feeHistory', '0x1', at, [50]],
      ...transactions.flatMap((sent) =>
        ['eth_getTransactionReceipt', 'eth_getTransactionByHash'].map((method) => [method, sent]),
      ),
      ...['eth_getTransactionCount', 'eth_getCode'].flatMap((method) =>
        [player.address, game].map((address) => [method, address, at]),
      ),
      ...slots.map((slot) => ['eth_getStorageAt', factory, slot, at]),
      ['eth_getBalance', player.address, at],
    );
  }
  return found;
}

async function ask(provider) {
  const replies = [];
  for (const [method, ...params] of calls) replies.push([method, params, await provider.request({ method, params })]);
  return replies;
}

beforeAll(async () => {
  vi.stubEnv('DEVNET_DATA', data);
  const fhe = await start();
  const factory = await factoryOf(fhe);
  player = await fhe.createAccount();
  await factory.send(player, 'stockWord');
  const { game, created } = await startSolo(fhe, factory, player);
  await mineEmpty(fhe, 3);
  await fhe.chain.fund(player.address);
  await mineEmpty(fhe, 2);
  await game.send(player, 'giveUp');
  await game.send(player, 'revealWord');
  await mineEmpty(fhe, 2);
  calls = await callsAbout(fhe, game.address, created);
  answers = await ask(fhe.chain.provider);
  await fhe.stop();
});

test('after a restart, and after one more, the node says of every block what it said before', async () => {
  const stored = answers.filter(([method]) => method === 'eth_getStorageAt');
  const lastValues = new Map(stored.map(([, [, slot], value]) => [slot, BigInt(value)]));
  const isClearedLater = ([, [, slot], value]) => BigInt(value) > 0n && lastValues.get(slot) === 0n;
  expect(stored.some(isClearedLater)).toBe(true);
  for (const games of [2n, 3n]) {
    const fhe = await start();
    expect(await ask(fhe.chain.provider)).toEqual(answers);
    const factory = await factoryOf(fhe);
    const board = await startSolo(fhe, factory, await fhe.createAccount());
    expect(await fhe.readRaw((await board.game.read('getGame')).index)).toBe(0n);
    const created = await fhe.chain.reader.getContractEvents({ ...factory, eventName: 'GameCreated', fromBlock: 0n });
    expect(BigInt(created.length)).toBe(games);
    await fhe.stop();
  }
});

test('the node fetches a stored slot once, however often a transaction reads it', async () => {
  const fhe = await start();
  onTestFinished(() => fhe.stop());
  const asked = vi.spyOn(Archive.prototype, 'answer');
  await startSolo(fhe, await factoryOf(fhe), await fhe.createAccount());
  const slots = asked.mock.calls.filter(([method]) => method === 'eth_getStorageAt').map(([, params]) => `${params}`);
  expect([slots.length > 0, slots.length]).toEqual([true, new Set(slots).size]);
});

test('empty blocks add nothing to what a restart reads', async () => {
  const spies = [vi.spyOn(Archive.prototype, 'answer'), vi.spyOn(EmptyBlocks.prototype, 'at')];
  async function restart(emptyBlocks) {
    for (const spy of spies) spy.mockClear();
    const fhe = await start();
    const read = { calls: spies.map(({ mock }) => mock.calls.length), bytes: statSync(file).size };
    await mineEmpty(fhe, emptyBlocks);
    await fhe.stop();
    return read;
  }
  await restart(5);
  expect(await restart(500)).toEqual(await restart(0));
});

test('a missing block, or a missing file, is named', async () => {
  const lines = readFileSync(file, 'utf8').split('\n');
  const withoutBlock = lines.toSpliced(
    lines.findIndex((line) => line.includes('"transactionHash"')),
    1,
  );
  writeFileSync(file, withoutBlock.join('\n'));
  await expect(reopen()).rejects.toThrow(/A block is missing from .*--reset/);
  writeFileSync(file, lines.join('\n'));
  rmSync(join(folder, 'empty-blocks-v2.bin'));
  await expect(reopen()).rejects.toThrow(/A block is missing from .*--reset/);
  rmSync(file);
  await expect(reopen()).rejects.toThrow('blocks-v2.jsonl is missing');
});
