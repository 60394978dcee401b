import { encodeFunctionResult, toFunctionSelector } from 'viem';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { isTransient } from '../../../lib/chain/node/failures';
import { transactWithRetries } from '../../../lib/chain/send/transact';
import { checksFor } from '../../../lib/doctor/run-checks';
import { hostAbi, LOCAL_ADDRESSES } from '../../../lib/fhe/fhevm/contracts';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { openBoard } from '../../support/contracts/modes';
import { ALL_ABSENT, factoryOf, startSolo } from '../../support/contracts/solo';
import { encryptHere } from '../../support/encrypt';
import { rpcReply, startFaultProxy } from '../../support/fault-proxy';
import { post, revertOf, startFheChain } from '../../support/fhe-chain';

let fhe, proxy, client, board, row, permit, request;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  proxy = await startFaultProxy(fhe.deployment);
  client = (
    await openFheNetwork({ ...fhe.deployment, urls: { ...fhe.deployment.urls, zama: `${proxy.url}/any/zama` } })
  ).fhe;
  board = await startSolo(fhe, await factoryOf(fhe));
  await board.guess('books');
  [[row], permit] = [(await board.game.read('getBoard', board.player.address)).rows, await fhe.permitOf(board.player)];
});
afterEach(() => {
  proxy.intercept = (_, forward) => forward();
  vi.unstubAllEnvs();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const failureOf = (reading) => reading.catch((error) => [error.message, isTransient(error)]);

test('a row takes one request', async () => {
  const posts = [];
  proxy.intercept = ({ method, body }, forward) => {
    if (method === 'POST') posts.push(JSON.parse(body));
    return forward();
  };
  expect(await client.unseal(permit, [row.pad, row.result])).toEqual([await fhe.readRaw(row.pad), ALL_ABSENT]);
  expect(posts).toHaveLength(1);
  [request] = posts;
});

test("the relayer makes every check itself, whatever the client's own", async () => {
  const { word } = await board.game.read('getGame');
  const [{ contractAddress }] = request.handleContractPairs;
  const refusalOf = async (route, body) => {
    const url = `${fhe.deployment.urls.zama}/v2/${route}`;
    const answer = await post(url, body);
    if (answer.status !== 202) return `${answer.status} ${answer.body.error.message}`;
    const polled = await fetch(`${url}/${answer.body.result.jobId}`);
    const { status, error } = await polled.json();
    return `poll ${polled.status} ${error ? `${error.label} ${error.message}` : status}`;
  };
  const changed = (changes) => refusalOf('user-decrypt', { ...request, ...changes });
  expect(await changed({})).toBe('poll 200 succeeded');
  expect(await changed({ userAddress: fhe.relayer.address })).toMatch(/^400 The signature is not the user's/);
  expect(await changed({ publicKey: `${request.publicKey.slice(0, -8)}00000000` })).toMatch(/^400 The signature/);
  expect(await changed({ handleContractPairs: [{ handle: word, contractAddress }] })).toMatch(
    /^poll 400 not_allowed_on_host_acl The ACL does not open/,
  );
  expect(await changed({ handleContractPairs: [{ handle: word, contractAddress: board.game.address }] })).toMatch(
    /^400 The grant does not name/,
  );
  expect(await changed({ handleContractPairs: Array(65).fill(request.handleContractPairs[0]) })).toMatch(
    /^400 .*at most 2048 bits/,
  );
  expect(await refusalOf('public-decrypt', { ciphertextHandles: [word], extraData: '0x00' })).toMatch(
    /^poll 400 not_allowed_on_host_acl No contract has made/,
  );
});

test("the gate takes no input of another contract's, and says so", async () => {
  const { game } = await openBoard(fhe, await factoryOf(fhe), board.player, 'createRelayedGame');
  const sending = game.send(fhe.relayer, 'submitWord', await fhe.encrypt(fhe.relayer, 'uint32', 1, game.address));
  expect([await revertOf(sending), await sending.catch(client.explainRefusal)]).toEqual([
    'InvalidSigner',
    expect.stringContaining('another account, contract or key'),
  ]);
});

test('a damaged share is said to be damaged, and is asked for again', async () => {
  proxy.intercept = async (_, forward) => {
    const reply = await forward();
    return {
      ...reply,
      body: reply.body.replace(/("payload":"\w{400})(\w)/, (_, start, digit) => start + (digit === '0' ? '1' : '0')),
    };
  };
  expect(await failureOf(client.unseal(permit, [row.pad]))).toEqual([
    expect.stringContaining('answer is damaged'),
    true,
  ]);
});

test('a busy relayer is said to be busy, and is asked again', async () => {
  const body = JSON.stringify({ status: 'failed', error: { label: 'rate_limited', message: 'Slow down' } });
  proxy.intercept = () => ({ status: 429, headers: { 'Retry-After': '1' }, body });
  expect(await failureOf(client.unseal(permit, [row.pad], 1))).toEqual(["Zama's relayer is busy.", true]);
});

test('a relayer that wants a key says which variable to set, and a proxy can take its place', async () => {
  proxy.intercept = () => ({ status: 401 });
  expect(await failureOf(client.unseal(permit, [row.pad]))).toEqual([expect.stringContaining('FHEVM_API_KEY'), false]);
  vi.stubEnv('FHEVM_PROXY_URL', `${fhe.deployment.urls.zama}/`);
  expect(await client.unseal(permit, [row.result])).toEqual([ALL_ABSENT]);
});

const failedWith = (status, label) => ({
  status,
  body: JSON.stringify({ status: 'failed', requestId: 'a', error: { label, message: 'No.' } }),
});

test.each([
  ['GET', 503, 'insufficient_balance', 'run out of funds'],
  ['POST', 503, 'insufficient_allowance', 'run out of funds'],
  ['POST', 403, 'forbidden', 'forbids this request'],
  ['POST', 400, 'host_chain_id_not_supported', 'does not serve this chain'],
  ['GET', 401, 'unauthorized', 'an API key on each poll, where its SDK sends none. It needs a proxy'],
])("a %s that gets %i %s is said to be the operator's to mend", async (verb, status, label, fault) => {
  proxy.intercept = ({ method }, forward) => (method === verb ? failedWith(status, label) : forward());
  expect(await failureOf(client.unseal(permit, [row.pad]))).toEqual([
    expect.stringMatching(`${fault}.* Only the network's operator can mend this`),
    false,
  ]);
});

test("a relayer that withholds its keys is said to be the operator's to mend", async () => {
  proxy.intercept = () => failedWith(403, 'forbidden');
  const deployment = { ...fhe.deployment, urls: { ...fhe.deployment.urls, zama: `${proxy.url}/keys/zama` } };
  const job = { deployment, account: board.player.address, values: [{ type: 'uint32', value: '1' }] };
  await expect(encryptHere(job)).rejects.toThrow("Only the network's operator can mend this");
});

/** Adds a second share to an answer, with other extra data. */
function withOddShare(reply) {
  const body = JSON.parse(reply.body);
  body.result.result.push({ ...body.result.result[0], extraData: '0x01' });
  return { ...reply, body: JSON.stringify(body) };
}

test.each([
  ['a relayer that cannot reach its node', () => failedWith(500, 'host_acl_failed'), 'is not answering'],
  ['a KMS whose shares differ in their extra data', withOddShare, 'extraData differ'],
])('%s is asked again, and is reported if that lasts', async (_, spoil, message) => {
  let spoiled = 0;
  let limit = 1;
  proxy.intercept = async ({ method }, forward) => {
    const reply = await forward();
    if (method !== 'GET' || reply.status !== 200 || spoiled >= limit) return reply;
    spoiled++;
    return spoil(reply);
  };
  expect({ values: await client.unseal(permit, [row.result]), spoiled }).toEqual({ values: [ALL_ABSENT], spoiled: 1 });
  limit = Number.POSITIVE_INFINITY;
  expect(await failureOf(client.unseal(permit, [row.result], 1))).toEqual([expect.stringContaining(message), true]);
});

const throughProxy = (name) =>
  openFheNetwork({ ...fhe.deployment, urls: { ...fhe.deployment.urls, rpc: `${proxy.url}/${name}/rpc` } });

test('a share that is revoked in the block that made it waits for the next block', async () => {
  const { reader, fhe: patient } = await throughProxy('revoking');
  const shared = await fhe.permitOf(board.player, { recipient: fhe.relayer.address });
  let refusals = 0;
  // The devnet estimates gas in the next block, and go-ethereum in the newest, where the devnet runs only calls. The next
  // block comes after one refusal.
  proxy.intercept = async ({ call }, forward) => {
    if (call.method !== 'eth_estimateGas') return forward();
    const reply = await forward({ ...call, method: 'eth_call', params: [call.params[0], 'latest'] });
    if (!reply.body.includes('0xf0ec8aec')) return forward();
    refusals++;
    await fhe.travel(1);
    return reply;
  };
  await transactWithRetries(reader, board.player.wallet, patient.revocation(shared));
  expect({ refusals, revoked: await patient.findRevoked([shared]) }).toEqual({ refusals: 1, revoked: [shared] });
});

/** Runs one of the doctor's checks of the host, on a node where `answerOf` gives the results of one function. */
async function checkWith(id, functionName, answerOf) {
  const network = await throughProxy(crypto.randomUUID());
  proxy.intercept = (asked, forward) => {
    const [{ to, data } = {}] = asked.call.method === 'eth_call' ? asked.call.params : [];
    if (data !== toFunctionSelector(`${functionName}()`)) return forward();
    const [name] = Object.entries(LOCAL_ADDRESSES).find(([, address]) => address.toLowerCase() === to.toLowerCase());
    return rpcReply(asked, encodeFunctionResult({ abi: hostAbi, functionName, result: answerOf(name) }));
  };
  const check = network.fhe.checks().safety.find((each) => each.id === id);
  return check.run({ network });
}

test("the doctor knows the versions of Sepolia's host, and warns of a later one by name", async () => {
  const sepolia = { ACL: '0.5.0', FHEVMExecutor: '0.6.0', InputVerifier: '0.2.0', KMSVerifier: '0.4.0' };
  const verdictOn = (versions) => checkWith('version', 'getVersion', (name) => `${name} v${versions[name]}`);
  expect(await verdictOn(sepolia)).toMatchObject({ status: 'ok' });
  expect(await verdictOn({ ...sepolia, FHEVMExecutor: '0.9.0' })).toEqual({
    status: 'warning',
    detail: expect.stringMatching(/has not been tried on FHEVMExecutor v0\.9\.0\.$/),
  });
  expect(await checkWith('version', 'getVersion', () => 'Other v0.5.0')).toMatchObject({ status: 'failed' });
});

test("the doctor warns only if the host's allow-list is on", async () => {
  const statusIf = async (isOn) => (await checkWith('allowList', 'isAllowlistActivated', () => isOn)).status;
  expect({ on: await statusIf(true), off: await statusIf(false) }).toEqual({ on: 'warning', off: 'ok' });
});

test.each([
  ['user-decrypt', 404],
  ['delegated-user-decrypt', 410],
])('the doctor fails once /v2/%s answers %i', async (route, status) => {
  const network = await openFheNetwork(proxy.deploymentFor('doctor'));
  const check = () => checksFor(network).routes.run({ network });
  expect((await check()).status).toBe('ok');
  proxy.intercept = ({ path }, forward) => (path === `/v2/${route}` ? { status } : forward());
  expect(await check()).toEqual({ status: 'failed', detail: expect.stringContaining(`no longer has /v2/${route},`) });
});
