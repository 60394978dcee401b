import { createRequire } from 'node:module';
import { createWalletClient, custom, parseGwei } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { isTransient } from '../../../lib/chain/node/failures';
import { createPortProvider } from '../../../lib/wallet/port-provider';
import { startBackground } from '../../support/background';
import { giveUp, joinRace } from '../../support/contracts/races';
import { factoryOf } from '../../support/contracts/solo';
import { startFheChain } from '../../support/fhe-chain';
import { portTo } from '../../support/port-pair';
import { createTestWallet } from '../../support/test-wallet/wallet';

let fhe, wallet, app;
beforeAll(async () => {
  fhe = await startFheChain();
});
beforeEach(() => {
  wallet = createTestWallet();
  app = startBackground(fhe, { openWalletPort: () => portTo(wallet) });
});
afterEach(() => vi.unstubAllGlobals());
afterAll(() => fhe.stop());

test("MetaMask's own provider library works with the test wallet, so the two speak one protocol", async () => {
  vi.stubGlobal('chrome', { runtime: { connect: () => portTo(wallet) } });
  const provider = createRequire(import.meta.url)('@metamask/providers').createExternalExtensionProvider();
  expect(await provider.request({ method: 'eth_requestAccounts' })).toEqual([wallet.account.address.toLowerCase()]);
  const changed = new Promise((resolve) => provider.on('accountsChanged', resolve));
  const address = wallet.selectAccount();
  expect(await changed).toEqual([address.toLowerCase()]);
});

test('connecting adds the chain and switches to it, and a game then asks once for each signature', async () => {
  await app.act('connectMetaMask');
  expect([app.address(), wallet.chainId, wallet.prompts.splice(0)]).toEqual([
    wallet.account.address,
    420105,
    ['connect', 'add chain', 'switch chain'],
  ]);
  await app.act('newGame');
  await app.guess('books');
  await app.guess(await app.secret());
  await app.act('chooseLeaderboard', { joins: true });
  expect([(await app.board()).minted, wallet.prompts]).toEqual([
    true,
    ['send', 'sign', ...Array(fhe.network.fhe.publication ? 8 : 7).fill('send')],
  ]);
});

test('a player who declines to give the deck back keeps their result, and is asked nothing more', async () => {
  await app.act('connectMetaMask');
  await app.act('newGame');
  const { decrypt } = fhe.evaluator;
  const { index } = await (await fhe.contractAt('FHEordle', app.game().address)).read('getGame');
  // The index is decrypted only for the transaction that gives the deck back.
  const spy = vi.spyOn(fhe.evaluator, 'decrypt').mockImplementation((handle) => {
    if (handle === index) wallet.answer = 'refuse';
    return decrypt(handle);
  });
  const { game, trouble } = await app.act('giveUp', app.row());
  spy.mockRestore();
  const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
  expect({ ending: game.ending, trouble, holdsDeck: await factory.read('holdsDeck', game.address) }).toMatchObject({
    ending: { result: 'gave-up', settled: true },
    trouble: null,
    holdsDeck: true,
  });
});

test('a race is played, and a racer who declines to show their board is asked nothing more', async () => {
  await app.act('connectMetaMask');
  wallet.answer = 'refuse';
  expect(await app.act('startRace', { name: 'Ann' })).toMatchObject({ game: null, notices: { length: 1 } });
  wallet.answer = 'approve';
  await app.act('startRace', { name: 'Ann' });
  const rival = await joinRace(fhe, await factoryOf(fhe), app.game().race.entry.secret);
  await app.guess(await app.secret());
  await giveUp(rival);
  await rival.game.send(rival.player, 'revealWord');
  wallet.answer = 'refuse';
  expect(await app.settle()).toMatchObject({ game: { race: { showsBoard: false } }, trouble: null });

  wallet.answer = 'approve';
  const { game } = await app.act('showBoard', { game: app.game().id });
  expect(game.race.standings.racers[0]).toMatchObject({ win: { place: 1 }, shown: [await app.secret()] });
});

test('a missing wallet or a refusal to connect is explained, and adds no account', async () => {
  wallet.answer = 'refuse';
  await expect(app.ask('connectMetaMask')).rejects.toThrow('You declined in MetaMask');
  wallet.dropPorts();
  wallet = undefined;
  await app.settle();
  await expect(app.ask('connectMetaMask')).rejects.toThrow('MetaMask was not found');
  expect(await app.ask('listAccounts')).toHaveLength(1);
});

test('a wallet that starts late is waited for, and is sent each real request once', async () => {
  wallet = createTestWallet({ startsLate: true });
  const port = portTo(wallet);
  const posts = vi.spyOn(port, 'postMessage');
  app = startBackground(fhe, { openWalletPort: () => port });
  const connecting = app.act('connectMetaMask');
  await vi.waitUntil(() => posts.mock.calls.length >= 2, { timeout: 60_000 });
  expect(new Set(posts.mock.calls.map(([{ data }]) => data.method))).toEqual(new Set(['eth_chainId']));
  wallet.start();
  await connecting;
  expect({ address: app.address(), prompts: wallet.prompts }).toEqual({
    address: wallet.account.address,
    prompts: ['connect', 'add chain', 'switch chain'],
  });
});

test('a wallet that never starts is given up on, and the next request opens a new port', async () => {
  wallet = createTestWallet({ startsLate: true });
  const openPort = vi.fn(() => portTo(wallet));
  const provider = createPortProvider(openPort, () => undefined);
  const failing = provider.request({ method: 'eth_accounts' }).catch((error) => error);
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime(Date.now() + 30_000);
  const error = await failing;
  expect({ message: error.message, isTransient: isTransient(error) }).toEqual({
    message: expect.stringContaining('MetaMask is not answering'),
    isTransient: true,
  });
  wallet.start();
  expect(await provider.request({ method: 'eth_accounts' })).toEqual([]);
  expect(openPort).toHaveBeenCalledTimes(2);
});

test('connecting again offers an account that MetaMask has not connected, and keeps the first', async () => {
  await app.act('connectMetaMask');
  const [first, second] = [app.address(), privateKeyToAccount(generatePrivateKey())];
  Object.assign(wallet, { unconnected: second, prompts: [] });
  await app.act('connectMetaMask');
  expect([wallet.prompts, app.address(), (await app.ask('listAccounts')).map(({ address }) => address)]).toEqual([
    ['choose accounts'],
    second.address,
    [expect.any(String), first, second.address],
  ]);
});

test('a refused draw leaves no game', async () => {
  await app.act('connectMetaMask');
  wallet.answer = 'refuse';
  expect(await app.act('newGame')).toMatchObject({ game: null, notices: [expect.stringContaining('declined')] });
});

describe('in a game', () => {
  beforeEach(async () => {
    await app.act('connectMetaMask');
    await app.act('newGame');
    await app.guess('books');
    wallet.prompts.length = 0;
  });

  async function guessAndWaitForPrompt(word) {
    wallet.answer = 'wait';
    await app.ask('guess', { ...app.row(), word });
    await vi.waitUntil(() => wallet.prompts.length > 0, { timeout: 120_000 });
  }

  test('a refused guess is taken back, is not asked again, and its pad is never reused', async () => {
    const { pad: burnt } = await app.board();
    wallet.answer = 'refuse';
    await app.guess('cakes');
    expect(await app.settle()).toMatchObject({
      game: { move: null, rows: [{ word: 'books' }] },
      notices: [expect.stringContaining('declined')],
    });
    expect(wallet.prompts.splice(0)).toEqual(['send']);

    wallet.answer = 'approve';
    await app.act('saveDraft', { ...app.row(), letters: 'd' });
    expect(wallet.prompts).toEqual([]);
    expect((await app.guess('ducks')).game.rows).toMatchObject([{ word: 'books' }, { word: 'ducks' }]);
    expect(wallet.prompts).toEqual(['send', 'send']);
    expect((await app.board()).rows[1].pad).not.toBe(burnt.handle);
  });

  test('a guess that is cancelled in MetaMask while it waits is taken back, and is not asked for again', async () => {
    const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
    const client = createWalletClient({ account: wallet.account, transport: custom(fhe.chain.provider) });
    const nonce = await fhe.chain.reader.getTransactionCount(wallet.account);
    await rpc('evm_setAutomine', false);
    await app.ask('guess', { ...app.row(), word: 'cakes' });
    await vi.waitUntil(() => app.game().attempt.nonce === nonce && app.game().attempt.hash, { timeout: 120_000 });
    const fees = { maxFeePerGas: parseGwei('50'), maxPriorityFeePerGas: parseGwei('5') };
    await client.sendTransaction({ to: wallet.account.address, nonce, gas: 21_000n, chain: null, ...fees });
    await rpc('evm_mine');
    await rpc('evm_setAutomine', true);

    expect(await app.settle()).toMatchObject({
      game: { move: null, rows: [{ word: 'books' }] },
      notices: [expect.stringContaining('You cancelled')],
    });
    expect([[...wallet.prompts], (await app.guess('ducks')).game.rows.length]).toEqual([['send'], 2]);
  });

  test('a refused reveal waits until the player asks', async () => {
    wallet.answer = 'wait';
    await app.ask('giveUp', app.row());
    await vi.waitUntil(() => wallet.prompts.length === 1, { timeout: 120_000 });
    wallet.answer = 'refuse';
    wallet.approveWaiting();
    await app.settle();
    expect([(await app.settle()).trouble.needsRetry, wallet.prompts.length]).toEqual([true, 2]);

    wallet.answer = 'approve';
    expect((await app.act('retry')).game.ending.word).toBe(await app.secret());
  });

  test('a locked wallet is asked to unlock, and one on another chain to switch back', async () => {
    wallet.isLocked = true;
    wallet.selectChain(1);
    expect((await app.guess('cakes')).game.rows).toHaveLength(2);
    expect(wallet.prompts).toEqual(['connect', 'switch chain', 'send']);
  });

  test('a dropped port is explained, and a guess that was approved meanwhile is not sent again', async () => {
    await guessAndWaitForPrompt('cakes');
    wallet.dropPorts();
    expect((await app.settle()).trouble).toEqual({
      message: expect.stringContaining('connection to MetaMask was lost'),
      needsRetry: true,
    });
    wallet.answer = 'approve';
    wallet.approveWaiting();
    await vi.waitUntil(async () => (await app.board()).rows.length === 2, { timeout: 120_000 });

    expect((await app.act('retry')).game.rows).toHaveLength(2);
    expect(wallet.prompts).toEqual(['send']);
    expect((await app.guess('ducks')).game.rows).toHaveLength(3);
  });

  test('the game follows a change of account, and each account keeps its own board', async () => {
    const first = wallet.account;
    const second = wallet.selectAccount();
    await vi.waitUntil(() => app.address() === second, { timeout: 120_000 });
    expect((await app.settle()).game).toBeNull();
    wallet.selectAccount(first);
    await vi.waitUntil(() => app.address() === first.address, { timeout: 120_000 });
    expect((await app.settle()).game.rows).toHaveLength(1);
  });

  test('a change of account that we did not hear of sends nothing from the wrong one', async () => {
    wallet.selectAccount(undefined, { quietly: true });
    expect((await app.guess('cakes')).trouble.message).toContain('MetaMask is on another account');
    expect(wallet.prompts).toEqual([]);
  });
});
