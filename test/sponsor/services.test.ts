import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaNode } from 'execa';
import { encodeFunctionData, parseAbi, parseEther, toHex } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { factoryAbi } from '../../lib/chain/contracts/generated/abis';
import { DELEGATE, readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { startBackground } from '../support/background';
import { run } from '../support/command';
import { deployAnother } from '../support/contracts/deployments';
import { NONCE } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';
import { post, startFheChain } from '../support/fhe-chain';

const accountAbi = parseAbi(['function executeBatch((address target, uint256 value, bytes data)[] calls)']);
const [ALICE, BOB, CAROL] = ['a', 'b', 'c'].map((digit) => `0x${digit.repeat(40)}`);

let fhe;
const start = async () => {
  fhe = await startFheChain({ withProofs: true, sponsor: true, isTemporary: false, decks: 0 });
};
beforeAll(() => {
  vi.stubEnv('DEVNET_DATA', scratchFolder());
  vi.stubEnv('DEVNET_SPONSOR_ACCOUNT_ETH', '0.2');
  vi.stubEnv('DEVNET_SPONSOR_DAILY_ETH', '0.3');
  return start();
});
afterAll(() => fhe.stop());

const callOf = (functionName, more = {}) => ({
  target: fhe.deployment.contracts.factory,
  value: 0n,
  data: encodeFunctionData({
    abi: factoryAbi,
    functionName,
    args: { createGame: [NONCE], drawWord: [BOB, 1] }[functionName],
  }),
  ...more,
});

/** Asks for consent to an operation that can cost 0.1 ETH. */
async function ask(calls = [callOf('drawWord')], changes = {}) {
  const operation = {
    sender: ALICE,
    nonce: '0x0',
    callData: encodeFunctionData({ abi: accountAbi, args: [calls] }),
    eip7702Auth: { address: DELEGATE },
    callGasLimit: toHex(950_000),
    paymasterVerificationGasLimit: toHex(50_000),
    maxFeePerGas: toHex(10n ** 11n),
    ...changes,
  };
  const params = [operation, ENTRY_POINT.address, toHex(420105), null];
  const { body } = await post(fhe.deployment.sponsor.paymaster, { id: 1, method: 'pm_getPaymasterData', params });
  return body.error?.message ?? 'agreed';
}

test("the paymaster service pays for nothing but a player's calls of this game", async () => {
  const refusals = [
    await ask([callOf('createGame', { target: BOB })]),
    await ask([callOf('createGame'), callOf('createGame', { target: fhe.deployment.contracts.acl })]),
    await ask([callOf('createGame', { value: 1n })]),
    await ask([callOf('stockWord')]),
    await ask([callOf('makeDeck')]),
    await ask([]),
    await ask(undefined, { callData: '0x1234' }),
  ];
  expect(new Set(refusals)).toEqual(new Set(['It pays only for playing FHEordle.']));
  expect(await ask([callOf('createGame'), callOf('createGame')])).toContain('a start only by itself');
  expect(await ask(undefined, { eip7702Auth: { address: BOB } })).toContain('only for a Simple7702Account');
  expect(await ask(undefined, { eip7702Auth: undefined })).toContain('only for a Simple7702Account');
  expect(await ask(undefined, { callGasLimit: toHex(2 ** 24 + 1) })).toContain('at most 16777216 gas');
  expect(await ask(undefined, { nonce: 'soon' })).toContain('takes a user operation');
});

test('a claim that the sender will delegate hides neither its other code nor a factory', async () => {
  const withCode = async (digit, code) => {
    const sender = `0x${digit.repeat(40)}`;
    await fhe.chain.provider.request({ method: 'hardhat_setCode', params: [sender, code] });
    return sender;
  };
  // These cost little, and so leave room in the budgets.
  const askAs = (changes) => ask(undefined, { maxFeePerGas: '0x0', ...changes });
  const ours = await withCode('e', `0xef0100${DELEGATE.slice(2)}`);
  const notOurs = 'It pays only for a Simple7702Account.';
  const noFactory = 'It pays for no factory, and for no factory data.';
  expect({
    contract: await askAs({ sender: fhe.deployment.contracts.factory }),
    delegatedElsewhere: await askAs({ sender: await withCode('d', `0xef0100${BOB.slice(2)}`) }),
    leavingOurs: await askAs({ sender: ours, eip7702Auth: { address: BOB } }),
    madeByFactory: await askAs({ factory: BOB, factoryData: '0x' }),
    initialised: await askAs({ factory: '0x7702', factoryData: '0x1234' }),
    aboutToDelegate: await askAs({ factory: '0x7702', factoryData: '0x' }),
    delegated: await askAs({ sender: ours, eip7702Auth: undefined }),
  }).toEqual({
    contract: notOurs,
    delegatedElsewhere: notOurs,
    leavingOurs: notOurs,
    madeByFactory: noFactory,
    initialised: noFactory,
    aboutToDelegate: 'agreed',
    delegated: 'agreed',
  });
});

test('a copy of the game is paid for when its file is in UTF-16, whatever else is in that folder', async () => {
  const folder = scratchFolder();
  vi.stubEnv('DEPLOYMENTS_DIR', folder);
  const { contracts } = await deployAnother(fhe, 'Copy', ['crane']);
  const askForCopy = () => ask([callOf('drawWord', { target: contracts.factory })], { maxFeePerGas: '0x0' });
  const before = await askForCopy();
  const copy = { ...fhe.deployment, contracts };
  writeFileSync(join(folder, 'copy.json'), `\ufeff${JSON.stringify(copy)}`, 'utf16le');
  writeFileSync(join(folder, 'other.json'), Buffer.from([0xff, 0xff]));
  expect({ before, after: await askForCopy() }).toEqual({
    before: 'It pays only for playing FHEordle.',
    after: 'agreed',
  });
});

test('a delegation and what is reserved outlast a restart, the budgets are stated, and a new day renews them', async () => {
  const app = startBackground(fhe);
  await app.act('newGame', { mode: 'relayed' });
  await fhe.nextDay();
  expect([await ask(), await ask(), await ask(undefined, { nonce: '0x1' })]).toEqual(['agreed', 'agreed', 'agreed']);
  await fhe.stop();
  await start();

  expect(await readDelegation(fhe.chain.reader, app.address())).toBe('ours');
  expect(await (await fetch(`${fhe.deployment.sponsor.paymaster}/limits`)).json()).toMatchObject({
    ethPerAccountPerDay: '0.2',
    ethPerDay: '0.3',
    gasPerOperation: 2 ** 24,
  });
  expect(await ask(undefined, { nonce: '0x2' })).toContain("This account's share of today is spent");
  expect([await ask(undefined, { sender: BOB }), await ask(undefined, { sender: CAROL })]).toEqual([
    'agreed',
    expect.stringContaining("Today's budget is spent"),
  ]);
  await fhe.nextDay();
  expect(await ask(undefined, { sender: CAROL })).toBe('agreed');
  const again = startBackground(fhe, { local: app.platform.local });
  await again.settle();
  expect((await again.act('giveUp', again.row())).game.ending).toMatchObject({ result: 'cancelled' });
});

test('the bundler answers no web page, and a program that is confined listens on loopback whatever it asks for', async () => {
  const call = { id: 1, method: 'eth_supportedEntryPoints', params: [] };
  expect((await post(fhe.deployment.sponsor.bundler, call)).body.result).toEqual([ENTRY_POINT.address]);
  expect((await post(fhe.deployment.sponsor.bundler, call, { Origin: 'https://page.example' })).status).toBe(403);

  const program = join(scratchFolder(), 'server.cjs');
  writeFileSync(program, "require('node:http').createServer().listen({ port: 0, host: '127.0.0.2' });");
  const child = execaNode(program, {
    nodeOptions: ['--import', projectPath('devnet/sponsor/confine.mjs')],
    reject: false,
  });
  onTestFinished(() => child.kill());
  expect((await child.getOneMessage()).address).toBe('127.0.0.1');
});

test('`npm run stock` fills the stock, and stops before it would pass its budget', async () => {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(fhe.deployment));
  const { reader } = fhe.chain;
  const stock = (...args) => run('stock', ['--network', file, ...args], { STOCK_PRIVATE_KEY: fhe.relayerKey }).exit;
  const ready = () =>
    reader.readContract({ address: fhe.deployment.contracts.factory, abi: factoryAbi, functionName: 'wordsInStock' });
  expect(await stock()).toEqual({ code: 1, output: expect.stringContaining('Give --budget') });
  expect([(await stock('--words', '2', '--budget', '0,1', '--once')).code, await ready()]).toEqual([0, 2n]);

  const before = await reader.getBalance(fhe.relayer);
  expect(await stock('--words', '9', '--budget', '0.02')).toEqual({
    code: 1,
    output: expect.stringContaining('no room for another word'),
  });
  const spent = before - (await reader.getBalance(fhe.relayer));
  expect([spent <= parseEther('0.02'), (await ready()) > 2n]).toEqual([true, true]);
});
