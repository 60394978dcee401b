import { join } from 'node:path';
import pino from 'pino';
import { formatEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { GETH_NETWORK } from '../../devnet/geth/network';
import { describeError } from '../../lib/chain/describe-error';
import { keyWallet, openReader } from '../../lib/chain/node/clients';
import { gasRulesOf } from '../../lib/chain/send/gas-rules';
import { createProver } from '../../lib/fhe/prover/prover';
import { readConfig } from '../../relayer/config';
import { Relayer } from '../../relayer/relayer';
import { unprovenRunner } from '../support/background';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { feesOf, gasOf, receiptsOf, startGethChain, startGethPlayer } from '../support/geth';

const LONG_WAIT = { timeout: 240_000, interval: 250 };

let geth, reader, app;
beforeAll(async () => {
  geth = await startGethChain({ decks: 0 });
  reader = geth.chain.reader;
  app = await startGethPlayer(geth);
  await geth.chain.fund(app.address());
  await app.ask('chooseLeaderboard', { joins: true });
});
afterAll(() => geth?.stop());

const newAddress = () => privateKeyToAddress(generatePrivateKey());

/** Wins a game in four guesses, and checks the gas that it took against what the popup had estimated. */
async function expectEstimateHolds(mode) {
  await app.settle();
  const estimate = app.background.runtime.facts.prices.gas[mode];
  const firstBlock = (await reader.getBlockNumber()) + 1n;
  await app.act('newGame', { mode });
  await vi.waitUntil(async () => (await app.settle()) && app.game().awaitsRelayerSince === null, LONG_WAIT);
  for (const word of ['books', 'cakes', 'ducks', await app.secret()]) await app.guess(word);
  expect(app.game().ending).toMatchObject({ minted: true });

  const gas = gasOf(await receiptsOf(geth, app.address(), firstBlock));
  console.log(`${geth.deployment.host}, ${mode}: the popup estimated ${estimate} gas, and the game took ${gas}`);
  expect(Math.abs(estimate / gas - 1)).toBeLessThan(0.15);
}

function startRelayer() {
  const config = readConfig({
    RELAYER_PRIVATE_KEY: geth.relayerKey,
    RELAYER_DEPLOYMENT_FILE: join(geth.variables.DEPLOYMENTS_DIR, `${GETH_NETWORK}.json`),
    RELAYER_POLL_MS: '250',
    RELAYER_BOOKMARK_FILE: join(scratchFolder(), 'bookmark.json'),
  });
  const relayer = new Relayer(config, createProver(unprovenRunner(geth)), pino({ enabled: false }));
  const stopping = new AbortController();
  const running = relayer.run(stopping.signal);
  const stop = () => {
    stopping.abort();
    return running;
  };
  onTestFinished(stop);
  return { relayer, stop };
}

test("the chain is seen to run Amsterdam's rules", async () => {
  expect(gasRulesOf(await reader.getBlock())).toBe('amsterdam');
});

test("a Solo game with a draw takes within 15% of the popup's estimate", () => expectEstimateHolds('solo'));

test('`stock` counts what a word really cost, and a game from the stock takes within 15% of the estimate', async () => {
  const key = generatePrivateKey();
  await geth.chain.fund(privateKeyToAddress(key));
  const flags = ['--network', GETH_NETWORK, '--words', '1', '--budget', '1', '--once'];
  const stock = await run('stock', flags, { ...geth.variables, STOCK_PRIVATE_KEY: key }).exit;
  const paid = formatEther(feesOf(await receiptsOf(geth, privateKeyToAddress(key))));
  expect(stock).toEqual({ code: 0, output: expect.stringContaining(`1 of 1 words are ready. ${paid} ETH is spent`) });
  await expectEstimateHolds('solo');
});

test("a game from a deck that `stock` has made takes within 15% of the popup's estimate", async () => {
  const flags = ['--network', GETH_NETWORK, '--decks', '1', '--budget', '1', '--once'];
  const variables = { ...geth.variables, STOCK_PRIVATE_KEY: geth.variables.DEPLOYER_PRIVATE_KEY };
  const stock = await run('stock', flags, variables).exit;
  expect(stock).toEqual({ code: 0, output: expect.stringContaining('1 of 1 decks are free') });
  await expectEstimateHolds('solo');
});

test('a Relayed game takes within 15% of the estimate, and the relayer counts what it really paid, also after a restart', async () => {
  const first = startRelayer();
  await expectEstimateHolds('relayed');
  const receipts = await receiptsOf(geth, geth.deployment.relayer);
  console.log(`${geth.deployment.host}: the relayer's word took ${gasOf(receipts)} gas`);
  const paid = formatEther(feesOf(receipts));
  expect(first.relayer.health).toMatchObject({ served: 1, spent: paid });
  await first.stop();

  const { relayer } = startRelayer();
  await vi.waitUntil(() => relayer.health.spent !== '0', LONG_WAIT);
  expect(relayer.health).toMatchObject({ served: 0, spent: paid });
});

test("geth's refusal of a transaction for its cost tells the player to add funds", async () => {
  const wallet = keyWallet(openReader(geth.deployment), generatePrivateKey());
  const transaction = { to: newAddress(), gas: 21_000n, maxFeePerGas: 10n ** 9n, maxPriorityFeePerGas: 1n, nonce: 0 };
  const serializedTransaction = await wallet.signTransaction(transaction);
  expect(await wallet.sendRawTransaction({ serializedTransaction }).catch(describeError)).toContain('Add funds');
});

test.each([
  ['an address that is new to the chain', newAddress],
  ['an account that exists', () => geth.deployment.relayer],
])('Send of a whole balance to %s leaves nothing behind', async (_, recipient) => {
  const address = app.address();
  const to = recipient();
  await geth.chain.fund(address);
  const before = await reader.getBalance({ address: to });
  const { quote } = await app.ask('quoteSend', { address, to });
  await app.act('send', { quote });
  expect({
    left: await reader.getBalance({ address }),
    received: (await reader.getBalance({ address: to })) - before,
  }).toEqual({ left: 0n, received: BigInt(quote.value) });
});
