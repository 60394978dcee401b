import { parseEventLogs } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { countGames } from '../../lib/chain/contracts/factory';
import { DELEGATE, readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { ENTRY_POINT, readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { confirm } from '../../lib/deploy/contract-deployer';
import { bundlerCheck } from '../../lib/doctor/bundler-check';
import { sponsorCheck } from '../../lib/doctor/sponsor-check';
import { DROP, isOperation, rpcError, startFaultProxy } from '../support/fault-proxy';
import { receiptsOf, startGethChain, startGethPlayer } from '../support/geth';

let geth, proxy, reader, operator, app, operations, intercept, firstBlock;
beforeAll(async () => {
  geth = await startGethChain({ sponsor: true });
  reader = geth.chain.reader;
  proxy = await startFaultProxy(geth.deployment);
  proxy.intercept = (request, forward) => {
    if (isOperation(request)) operations.push(request.call.params[0]);
    return intercept(request, forward);
  };
  operator = await geth.chain.createAccount();
});
beforeEach(async () => {
  operations = [];
  intercept = (_, forward) => forward();
  app = await startGethPlayer({ ...geth, deployment: proxy.deploymentFor('player') });
  // The newest block can still be the one that holds the last bundle of the test before.
  firstBlock = (await reader.getBlockNumber()) + 1n;
});
afterAll(() => Promise.all([proxy?.close(), geth?.stop()]));

const startRelayed = () => app.act('newGame', { mode: 'relayed' });

/** Returns the statuses of the transactions to the EntryPoint since this test began. */
async function readBundles() {
  const receipts = [];
  for (let blockNumber = firstBlock, last = await reader.getBlockNumber(); blockNumber <= last; blockNumber++)
    receipts.push(...(await reader.getBlockReceipts({ blockNumber })));
  return receipts.filter(({ to }) => to === ENTRY_POINT.address.toLowerCase()).map(({ status }) => status);
}

test('the doctor passes the bundler and the sponsor', async () => {
  const checks = [bundlerCheck, sponsorCheck].map((check) => check(geth.deployment.sponsor));
  const results = await Promise.all(checks.map((check) => check.run({ network: geth.network })));
  expect(results).toMatchObject([{ status: 'ok' }, { status: 'ok' }]);
});

test('two new accounts with no ETH race to the end, and no bundle reverts', async () => {
  const rival = await startGethPlayer(geth);
  await app.act('startRace', { name: 'Ann' });
  await rival.act('joinRace', { text: await app.ask('writeRaceInvitation', { game: app.game().id }), name: 'Bob' });
  await rival.act('giveUp', rival.row());
  const { game } = await app.guess(await app.secret());
  expect({ game, reverted: (await readBundles()).filter((status) => status !== 'success') }).toMatchObject({
    game: {
      ending: { settled: true },
      race: { standings: { revealed: true, racers: [{ shown: { length: 1 } }, {}] } },
    },
    reverted: [],
  });
});

test('a new account with no ETH wins a Solo game and mints, and no bundle reverts', async () => {
  await app.ask('chooseLeaderboard', { joins: true });
  expect((await app.act('newGame')).trouble).toBeNull();
  for (const word of ['books', 'cakes', 'ducks', await app.secret()])
    expect((await app.guess(word)).trouble).toBeNull();

  const address = app.address();
  // The start, four guesses, the claim, and the proof with the deck's return. On fhEVM the colours are published first.
  const count = geth.network.fhe.publication ? 8 : 7;
  expect({
    minted: (await app.board()).minted,
    balance: await reader.getBalance({ address }),
    operations: await readOperationNonce(reader, address),
    bundles: await readBundles(),
  }).toEqual({ minted: true, balance: 0n, operations: count, bundles: Array(count).fill('success') });
});

test('if the first bundle reverts and Alto forgets the operation, it is sent again without its delegation', async () => {
  // With no estimate for the delegation, Alto gives the first bundle too little gas.
  intercept = (request, forward) =>
    request.call?.method === 'eth_estimateGas' && request.call.params[0].authorizationList
      ? rpcError(request, -32601, 'No delegations.')
      : forward();
  expect({
    trouble: (await startRelayed()).trouble,
    games: await countGames(geth.network, app.address()),
    bundles: await readBundles(),
    delegates: operations.map(({ eip7702Auth }) => eip7702Auth?.address),
  }).toEqual({ trouble: null, games: 1, bundles: ['reverted', 'success'], delegates: [DELEGATE, undefined] });
});

test('an account whose first operation is kept back bundles it itself, with enough gas to verify it', async () => {
  const address = app.address();
  await geth.chain.fund(address);
  intercept = async (request, forward) => {
    if (!isOperation(request)) return forward();
    // The delegation is made and the operation is not run, as happens when a bundle reverts.
    const { eip7702Auth: auth } = request.call.params[0];
    if (auth && (await readDelegation(reader, address)) === 'none') {
      const numbers = { chainId: Number(auth.chainId), nonce: Number(auth.nonce), yParity: Number(auth.yParity) };
      const transaction = { to: operator.wallet.account.address, data: '0x00' };
      const authorizationList = [{ ...auth, ...numbers }];
      await confirm(operator, await operator.wallet.sendTransaction({ ...transaction, authorizationList }));
    }
    return DROP;
  };
  const { trouble } = await startRelayed();

  const receipts = await receiptsOf(geth, address, firstBlock);
  const logs = receipts.flatMap((receipt) => receipt.logs);
  const events = parseEventLogs({ abi: ENTRY_POINT.abi, eventName: 'UserOperationEvent', logs });
  expect({
    trouble,
    games: await countGames(geth.network, address),
    statuses: receipts.map(({ status }) => status),
    events: events.map(({ args }) => args),
  }).toMatchObject({ trouble: null, games: 1, statuses: ['success'], events: [{ nonce: 0n, success: true }] });
});
