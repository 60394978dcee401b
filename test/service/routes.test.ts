import { createHmac } from 'node:crypto';
import { encodeFunctionData, parseAbi, toHex } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { nowInSeconds } from '../../lib/base/clock';
import { factoryAbi } from '../../lib/chain/contracts/generated/abis';
import { newSecret } from '../../lib/chain/contracts/ticket';
import { DELEGATE } from '../../lib/chain/send/sponsor/delegate';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { alchemy, pimlico } from '../../service/http/providers';
import { challengeTicket, setChallenge } from '../support/contracts/modes';
import { factoryOf } from '../support/contracts/solo';
import { DROP, startFaultProxy } from '../support/fault-proxy';
import { post, startFheChain } from '../support/fhe-chain';
import { openService, TOKEN } from '../support/service';

/** In Pimlico's base 58 this is 23 bytes of 0 and one of 1. Its library signs with that hexadecimal, read as base 64. */
const SECRET = `pim_whsec_${'1'.repeat(23)}2`;
const SIGNING_KEY = Buffer.from(`${'00'.repeat(23)}01`, 'base64');
const SENDER = `0x${'1'.repeat(40)}`;

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ sponsor: true, decks: 0 });
});
afterAll(() => fhe.stop());

const open = (settings) => openService(fhe, { providers: [pimlico(SECRET), alchemy(TOKEN)], ...settings });

function operationOf(functionName = 'createGame', args = [1], changes = {}) {
  const call = [fhe.deployment.contracts.factory, 0n, encodeFunctionData({ abi: factoryAbi, functionName, args })];
  return {
    sender: SENDER,
    nonce: '0x0',
    callData: encodeFunctionData({ abi: parseAbi(['function execute(address, uint256, bytes)']), args: call }),
    eip7702Auth: { address: DELEGATE },
    callGasLimit: toHex(900_000),
    verificationGasLimit: toHex(100_000),
    maxFeePerGas: toHex(3e9),
    ...changes,
  };
}

function askPimlico(
  { url },
  userOperation,
  { type = 'user_operation.sponsorship.requested', age = 0, edit = String, ...more } = {},
) {
  const object = { userOperation, entryPoint: ENTRY_POINT.address, chainId: fhe.deployment.chainId, ...more };
  const body = JSON.stringify({ type, data: { object } });
  const timestamp = String(nowInSeconds() - age);
  const signature = createHmac('sha256', SIGNING_KEY).update(`id.${timestamp}.${body}`).digest('base64');
  const headers = { 'webhook-id': 'id', 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
  return post(`${url}/webhooks/pimlico`, edit(body), headers);
}

const askAlchemy = ({ url }, userOperation, { token = TOKEN, chainId = String(fhe.deployment.chainId) } = {}) =>
  post(`${url}/webhooks/alchemy/${token}`, { userOperation, policyId: 'policy', chainId });

const outcome = ({ status, body }) => [status, body.sponsor ?? body.approved];

test('both providers get the same answers, and a repeated question sets nothing more aside', async () => {
  const service = await open();
  for (const ask of [askPimlico, askAlchemy]) {
    expect(outcome(await ask(service, operationOf('makeDeck', [])))).toEqual([200, false]);
    expect(outcome(await ask(service, operationOf(), { chainId: 1 }))).toEqual([200, false]);
    expect(outcome(await ask(service, { sender: 'nobody' }))).toEqual([200, false]);
  }
  expect(service.ledger.room).toBe(service.ledger.books.budget);
  expect((await askPimlico(service, operationOf())).body).toEqual({ sponsor: true });
  const { room } = service.ledger;
  expect((await askAlchemy(service, operationOf())).body).toEqual({ approved: true });
  expect([room < service.ledger.books.budget, service.ledger.room]).toEqual([true, room]);

  const metrics = await (await fetch(`${service.url}/metrics`)).text();
  for (const line of [
    'webhooks_total{answer="agreed"} 2',
    'webhooks_total{answer="refused"} 4',
    'can_start 1',
    'budget_eth 1',
    'balance_eth 10',
  ])
    expect(metrics).toContain(`\nfheordle_${line}\n`);
});

test('a request that is changed, old, unsigned or has another token is refused, and a report sets nothing aside', async () => {
  const service = await open();
  const answers = [
    await askPimlico(service, operationOf(), { edit: (body) => body.replace('"0x0"', '"0x1"') }),
    await askPimlico(service, operationOf(), { age: 600 }),
    await post(`${service.url}/webhooks/pimlico`, {}),
    await askAlchemy(service, operationOf(), { token: TOKEN.toUpperCase() }),
  ];
  expect(answers.map(outcome)).toEqual(Array(4).fill([401, false]));
  expect((await askPimlico(service, operationOf(), { type: 'user_operation.sponsorship.finalized' })).status).toBe(200);
  expect(outcome(await askPimlico(service, operationOf(), { entryPoint: SENDER }))).toEqual([200, false]);
  expect(service.ledger.books.holds).toEqual([]);
});

test('an operation whose limits and fees are not filled in yet is not taken to be free', async () => {
  const service = await open({ budget: 1n });
  const blank = { callGasLimit: null, verificationGasLimit: undefined, maxFeePerGas: '0x0' };
  expect(outcome(await askAlchemy(service, operationOf('drawWord', [SENDER, 1], blank)))).toEqual([200, false]);
  expect(service.lines.at(-1).reason).toContain("Today's budget is spent");
});

test("a ticket for the operator's Challenge admits only the account that it was signed for", async () => {
  const service = await open({ invitations: 1 });
  const factory = await factoryOf(fhe);
  const number = await setChallenge(fhe, factory, await fhe.createAccount(), 'crane');
  service.ledger.books.welcome = { number, code: '' };
  const joinWith = async (...ticket) =>
    outcome(
      await askAlchemy(
        service,
        operationOf('joinChallenge', [number, await challengeTicket(fhe, factory, ...ticket), 1]),
      ),
    )[1];
  const own = { address: SENDER };
  expect([await joinWith(fhe.relayer), await joinWith(own, newSecret(10)), await joinWith(own)]).toEqual([
    false,
    false,
    true,
  ]);
});

test('a large request is refused, and a flood of strangers shuts out neither the provider nor a monitor', async () => {
  const service = await open();
  expect((await post(`${service.url}/webhooks/alchemy/${TOKEN}`, 'x'.repeat(128 * 1024 + 1))).status).toBe(413);
  const flood = await Promise.all(Array.from({ length: 60 }, () => post(`${service.url}/webhooks/alchemy/guess`, {})));
  expect(flood.map(({ status }) => status)).toContain(429);
  expect(outcome(await askAlchemy(service, operationOf()))).toEqual([200, true]);
  expect((await fetch(`${service.url}/health`)).status).toBe(200);
});

test.each(['rpc', 'decryption'])('health fails while the %s service is down', async (down) => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const service = await open({ deployment: proxy.deploymentFor('service') });
  proxy.intercept = (request, forward) => (request.service === down ? DROP : forward());
  const answer = await fetch(`${service.url}/health`);
  expect([answer.status, await answer.json()]).toMatchObject([503, { canStart: false, reason: expect.any(String) }]);
});
