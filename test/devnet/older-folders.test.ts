// The data folders that each release wrote. They open, and get today's contracts on their stored chains.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex, zeroHash } from 'viem';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStoredChain } from '../../devnet/chain/stored-chain';
import { chooseChain, discardChain } from '../../devnet/chain-choice';
import { admittedSchema, createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { openAppendLog } from '../../devnet/storage/append-log';
import { chainFolder, keysFolder } from '../../devnet/storage/data-folder';
import { readSavedNetwork, saveNetwork } from '../../devnet/storage/saved-network';
import { projectPath } from '../../lib/base/commands/project';
import { toHandle } from '../../lib/chain/hex';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import { TEST_HOSTS } from '../support/hosts';

vi.mock('../../devnet/storage/saved-network', { spy: true });

/** Makes a data folder from fixtures, for the devnets that the test starts. */
function useFixtures(...names) {
  const data = scratchFolder();
  for (const name of names) cpSync(projectPath('test/fixtures', name, 'devnet'), data, { recursive: true });
  vi.stubEnv('DEVNET_DATA', data);
  return data;
}

/** Starts the stored chain in `folder`, with its stored inputs and no proofs. */
async function start(folder, options) {
  const evaluator = createPlainEvaluator(unprovenInputs, {
    inputs: openAppendLog(join(folder, 'inputs.jsonl'), admittedSchema),
    randomKey: Buffer.from(readSavedNetwork(folder).secrets.random.slice(2), 'hex'),
  });
  const fhe = await startFheChain({ isTemporary: false, answers: ['crane'], decks: 1, evaluator, ...options });
  onTestFinished(() => fhe.stop());
  return fhe;
}

/** Opens the chain alone, with no change to it. */
async function openBlocks(folder, signal = undefined) {
  const stopping = new AbortController();
  onTestFinished(() => stopping.abort());
  return (await openStoredChain(folder, false, signal ?? stopping.signal, () => undefined)).provider;
}

test.each([
  ['v1', 'cofhe-v1'],
  ['v2/cofhe-v2', 'cofhe-v2'],
  ['v2/fhevm', 'fhevm'],
  ['v3/cofhe-v1', 'cofhe-v1'],
])("the chain of %s keeps its balances and grants, and gets today's contracts once", async (fixture, host) => {
  const folder = chainFolder(useFixtures(fixture), 'plain', host);
  const { contracts } = readSavedNetwork(folder).game;
  const { issuer } = JSON.parse(readFileSync(projectPath('test/fixtures', fixture, 'permit.json'), 'utf8'));
  const fhe = await start(folder, { host });
  const { reader } = fhe.chain;

  const before = { address: issuer, blockNumber: BigInt(fhe.deployment.firstBlock - 1) };
  const balance = await reader.getBalance(before);
  expect([balance > 0n, await reader.getBalance({ address: issuer })]).toEqual([true, balance]);
  const { grantsOf, isAllowed } = TEST_HOSTS[host];
  const logs = await reader.getLogs({ address: contracts.acl, fromBlock: 0n, toBlock: before.blockNumber });
  const { handle } = grantsOf({ logs }).findLast(({ account }) => account === issuer);
  expect(await isAllowed(fhe, host === 'fhevm' ? toHandle(handle) : handle, issuer)).toBe(true);
  expect(fhe.deployment.contracts.acl).toBe(contracts.acl);
  expect(fhe.deployment.contracts.factory).not.toBe(contracts.factory);

  const app = startBackground(fhe);
  await app.act('newGame');
  expect((await app.guess('crane')).game.ending.result).toBe('won');
  await fhe.stop();
  expect((await start(folder, { host })).deployment.contracts).toEqual(fhe.deployment.contracts);
});

test('a folder in the newest format opens with every block', async () => {
  const folder = chainFolder(useFixtures('v4'), 'plain', 'cofhe-v2');
  const provider = await openBlocks(folder);
  const head = Number(await provider.request({ method: 'eth_blockNumber' }));
  const blocks = [];
  for (let number = 0; number <= head; number++)
    blocks.push(await provider.request({ method: 'eth_getBlockByNumber', params: [toHex(number), false] }));
  expect(blocks.slice(1).map(({ parentHash }) => parentHash)).toEqual(blocks.slice(0, -1).map(({ hash }) => hash));
  expect(blocks.slice(-4).map(({ transactions }) => transactions.length)).toEqual([1, 0, 0, 0]);
  const { factory } = readSavedNetwork(folder).game.contracts;
  expect(await provider.request({ method: 'eth_getCode', params: [factory, 'latest'] })).not.toBe('0x');
});

test('a reset of an fhevm chain, whose ACL keeps its address, is not taken for an update', async () => {
  useFixtures();
  const settings = { host: 'fhevm', answers: ['crane'], decks: 0 };
  const first = await startFheChain(settings);
  const app = startBackground(first);
  await app.act('newGame');
  await first.stop();
  const port = Number(new URL(first.deployment.urls.rpc).port);
  const second = await startFheChain({ ...settings, portOf: (service) => (service === 'rpc' ? port : 0) });
  onTestFinished(() => second.stop());
  expect((await app.act('retry')).notices).toEqual([expect.stringContaining('The local chain was reset')]);
});

test('a start that ends before it has saved the new contracts leaves the next one to deploy them', async () => {
  const folder = chainFolder(useFixtures('v2/cofhe-v2'), 'plain', 'cofhe-v2');
  const saved = readSavedNetwork(folder);
  vi.mocked(saveNetwork).mockImplementationOnce(() => {
    throw new Error('The power went.');
  });
  await expect(start(folder)).rejects.toThrow('The power went.');
  expect(readSavedNetwork(folder)).toEqual(saved);

  const app = startBackground(await start(folder));
  await app.act('newGame');
  expect((await app.guess('crane')).game.ending.result).toBe('won');
});

test('a chain with an allow-list gets changed contracts too', async () => {
  const folder = chainFolder(useFixtures(), 'plain', 'cofhe-v2');
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'mainnet');
  const first = await startFheChain({ isTemporary: false, answers: ['crane'], decks: 0 });
  await first.stop();
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'testnet');
  saveNetwork(folder, { ...readSavedNetwork(folder), codeHash: zeroHash });
  const fhe = await start(folder);
  expect(fhe.deployment.contracts.factory).not.toBe(first.deployment.contracts.factory);
  const app = startBackground(fhe);
  await app.act('newGame');
  expect((await app.guess('crane')).game.ending.result).toBe('won');
});

test('every block in a file of version 1 is the same after it is converted', async () => {
  const folder = chainFolder(useFixtures('v2/fhevm'), 'plain', 'fhevm');
  const lines = readFileSync(join(folder, 'blocks-v1.jsonl'), 'utf8').trim().split('\n');
  const blocks = lines.flatMap((line) => JSON.parse(line).mined?.block ?? []);
  const provider = await openBlocks(folder);
  for (const { number, hash, parentHash, timestamp, transactions } of blocks) {
    const block = await provider.request({ method: 'eth_getBlockByNumber', params: [number, false] });
    expect(block).toMatchObject({ hash, parentHash, timestamp, transactions: transactions.map((sent) => sent.hash) });
  }
  expect(existsSync(join(folder, 'blocks-v1.jsonl'))).toBe(false);
});

test('a conversion that is interrupted, or that meets a damaged line, leaves the folder as it was', async () => {
  const folder = chainFolder(useFixtures('v1'), 'plain', 'cofhe-v1');
  const names = readdirSync(folder);
  await expect(openBlocks(folder, AbortSignal.abort())).rejects.toThrow('aborted');
  writeFileSync(join(folder, 'journal.jsonl'), 'damaged\n', { flag: 'a' });
  await expect(openBlocks(folder)).rejects.toThrow(/Line \d+ of .*journal.jsonl is damaged/);
  expect(readdirSync(folder)).toEqual(names);
});

test('a new data folder runs cofhe-v2, and one with a cofhe-v1 chain goes on with it until it is reset', async () => {
  useFixtures();
  expect(chooseChain('plain', {})).toEqual({ host: 'cofhe-v2' });
  const data = useFixtures('v1');
  expect(chooseChain('plain', { host: 'cofhe-v2' })).toEqual({ host: 'cofhe-v2' });

  const log = vi.fn();
  const old = await start(chainFolder(data, 'plain', 'cofhe-v1'), { host: undefined, log });
  await old.stop();
  expect(old.deployment.host).toBe('cofhe-v1');
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/To move to cofhe-v2, .*--reset.*--host cofhe-v2/));

  const moved = await startFheChain({ host: undefined, reset: true, isTemporary: false, answers: ['crane'], decks: 0 });
  await moved.stop();
  expect([moved.deployment.host, chooseChain('plain', {})]).toEqual(['cofhe-v2', { host: 'cofhe-v2' }]);
});

test("resetting one host's chain keeps the keys that another host's chain needs", async () => {
  const data = useFixtures('v1', 'v2/fhevm');
  await discardChain('plain', 'fhevm');
  expect(existsSync(keysFolder(data, 'plain'))).toBe(true);
  await discardChain('plain', 'cofhe-v1');
  expect(existsSync(keysFolder(data, 'plain'))).toBe(false);
});
