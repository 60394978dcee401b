// The check for a pad that hides two guesses must be able to fail, and a second node must not be easy to get round.

import { concat, encodeFunctionData, encodeFunctionResult, pad, parseAbi, size, toHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { readBoard } from '../../lib/chain/contracts/board';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { confirmPad } from '../../lib/play/pads/confirm-pad';
import { giveUp, joinRace } from '../support/contracts/races';
import { factoryOf } from '../support/contracts/solo';
import { DROP, guessesIn, rpcReply, signedCallsOf, startFaultProxy } from '../support/fault-proxy';
import { post } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';
import { cutOff, startWorld } from './world';

const STRANGER = `0x${'66'.repeat(20)}`;

let world;
beforeAll(async () => {
  world = await startWorld();
});
beforeEach(() => world.heal());
afterAll(() => world.stop());

describe('a pad that hides two guesses is found', () => {
  const HANDLE = pad('0xab');
  const signer = privateKeyToAccount(generatePrivateKey());
  const accountAbi = parseAbi(['function executeBatch((address target, uint256 value, bytes data)[] calls)']);
  const operation = (data) => ({
    callData: encodeFunctionData({ abi: accountAbi, args: [[{ target: STRANGER, value: 0n, data }]] }),
  });
  const transaction = (data) => ({ to: STRANGER, data });

  /** Starts a proxy that answers every request itself, and has `send` give it guesses under one pad. */
  async function expectFound(send) {
    const proxy = await startFaultProxy(world.fhe.deployment);
    onTestFinished(() => proxy.close());
    proxy.intercept = (request) => rpcReply(request, null);
    const guess = (padded) =>
      send(proxy, encodeFunctionData({ abi: gameAbi, functionName: 'guessWord', args: [HANDLE, padded, 1] }));
    await guess(5n);
    await guess(5n);
    expect(proxy.padsUsedTwice()).toEqual([]);
    await guess(6n);
    expect(proxy.padsUsedTwice()).toEqual([HANDLE]);
  }

  test.each([
    ['eth_estimateGas', 'rpc', transaction],
    ['eth_call', 'rpc', transaction],
    ['eth_simulateV1', 'rpc', (data) => ({ blockStateCalls: [{ calls: [transaction(data)] }] })],
    ['eth_sendRawTransaction', 'rpc', (data) => signer.signTransaction({ ...transaction(data), gasPrice: 1n })],
    ['eth_estimateUserOperationGas', 'bundler', operation],
    ['eth_sendUserOperation', 'bundler', operation],
    ['pm_getPaymasterStubData', 'paymaster', operation],
    ['pm_getPaymasterData', 'paymaster', operation],
  ])('in %s', (method, service, wrap) =>
    expectFound(async ({ url }, data) =>
      post(`${url}/any/${service}`, [{ id: 1, method, params: [await wrap(data)] }]),
    ),
  );

  test('in what an outside wallet is asked', () =>
    expectFound(({ watchPort }, data) =>
      watchPort({ postMessage: () => undefined }).postMessage({ data: { params: [transaction(data)] } }),
    ));

  test("when a running browser's memory is copied too, though neither guess gets further than an estimate", async () => {
    await world.app.act('newGame');
    const { handle } = (await world.app.board()).pad;
    for (const word of ['books', 'cakes']) {
      const session = memoryArea(structuredClone(world.app.platform.session.items));
      const clone = world.otherDevice({ local: world.copyDisk(), session }, (request, forward) =>
        guessesIn(request).length > 0 ? cutOff(request) : forward(),
      );
      await clone.settle();
      await clone.guess(word);
    }
    expect(world.proxy.padsUsedTwice()).toEqual([handle]);
  });
});

describe('on a host whose handles cannot be computed', () => {
  let address, board;
  beforeAll(async () => {
    world.restart({ isNewProfile: true });
    await world.app.act('newGame');
    address = world.app.game().address;
    board = await readBoard(world.fhe.network, address, world.app.address());
  });

  /** Confirms a pad with the devnet's own node, and with a second one that `world.onRequest` answers for. */
  function confirm(dealing) {
    const deployment = { ...world.fhe.deployment, nodes: [world.app.platform.devnetUrl] };
    const session = { network: { deployment, fhe: {} }, player: world.app.address() };
    return confirmPad({ session, game: { address }, board, ...dealing });
  }

  test('a true pad is confirmed by two nodes, or by one while the other is down', async () => {
    await expect(confirm()).resolves.toBeUndefined();
    world.onRequest = () => DROP;
    await expect(confirm()).resolves.toBeUndefined();
  });

  test('a true pad is refused for another row than its own', async () => {
    await expect(confirm({ board: { ...board, rows: [{}] } })).rejects.toThrow('nodes-differ');
  });

  test("a pad is refused if every node names it, but in a stranger's contract", async () => {
    const result = await (await world.fhe.contractAt('FHEordle', address)).read('getBoard', world.app.address());
    const answer = encodeFunctionResult({ abi: gameAbi, functionName: 'getBoard', result });
    // This code returns the bytes that follow its own eleven, whatever it is asked.
    const code = concat(['0x61', toHex(size(answer), { size: 2 }), '0x80600b5f395ff300', answer]);
    await world.rpc('hardhat_setCode', STRANGER, code);
    expect(await readBoard(world.fhe.network, STRANGER, world.app.address())).toEqual(board);
    await expect(confirm({ game: { address: STRANGER } })).rejects.toThrow('nodes-differ');
  });
});

test("a fresh pad that misses a race's deadline ends the board, and is no fault", async () => {
  const { fhe } = world;
  await world.app.act('startRace', { name: 'Ann' });
  await giveUp(await joinRace(fhe, await factoryOf(fhe), world.app.game().race.entry.secret));
  world.restart({ closesBrowser: true });
  await world.app.settle();
  world.onRequest = async (request, forward) => {
    if (signedCallsOf(request).some(({ functionName }) => functionName === 'dealPad')) await fhe.travel(31 * 86_400);
    return forward();
  };
  expect(await world.app.guess('books')).toMatchObject({ trouble: null, game: { ending: { result: 'out-of-time' } } });
});
