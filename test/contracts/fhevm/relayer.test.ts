import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { isTransient } from '../../../lib/chain/node/failures';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { startFaultProxy } from '../../support/fault-proxy';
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
  expect(await client.unseal(permit, [row.letters, row.colours])).toEqual([await fhe.readRaw(row.letters), 0n]);
  expect(posts).toHaveLength(1);
  [request] = posts;
});

test("the relayer makes every check itself, whatever the client's own", async () => {
  const { word } = await board.game.read('getGame');
  const [{ contractAddress }] = request.handleContractPairs;
  const refusalOf = async (route, body) => {
    const answer = await post(`${fhe.deployment.urls.zama}/v2/${route}`, body);
    return `${answer.status} ${answer.body.error?.message}`;
  };
  const changed = (changes) => refusalOf('user-decrypt', { ...request, ...changes });
  expect(await changed({})).toBe('202 undefined');
  expect(await changed({ userAddress: fhe.relayer.address })).toMatch(/^400 The signature is not the user's/);
  expect(await changed({ publicKey: `${request.publicKey.slice(0, -8)}00000000` })).toMatch(/^400 The signature/);
  expect(await changed({ handleContractPairs: [{ handle: word, contractAddress }] })).toMatch(
    /^400 The ACL does not open/,
  );
  expect(await changed({ handleContractPairs: [{ handle: word, contractAddress: board.game.address }] })).toMatch(
    /^400 The grant does not name/,
  );
  expect(await changed({ handleContractPairs: Array(65).fill(request.handleContractPairs[0]) })).toMatch(
    /^400 .*at most 2048 bits/,
  );
  expect(await refusalOf('public-decrypt', { ciphertextHandles: [word], extraData: '0x00' })).toMatch(
    /^400 No contract has made/,
  );
});

test("the gate takes no input of another contract's, and says so", async () => {
  const sending = board.game.send(
    board.player,
    'guessWord',
    await fhe.encrypt(board.player, 'uint32', 1, board.game.address),
    0,
  );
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
  expect(await failureOf(client.unseal(permit, [row.letters]))).toEqual([
    expect.stringContaining('answer is damaged'),
    true,
  ]);
});

test('a busy relayer is said to be busy, and is asked again', async () => {
  const body = JSON.stringify({ status: 'failed', error: { label: 'rate_limited', message: 'Slow down' } });
  proxy.intercept = () => ({ status: 429, headers: { 'Retry-After': '1' }, body });
  expect(await failureOf(client.unseal(permit, [row.letters], 1))).toEqual(["Zama's relayer is busy.", true]);
});

test('a relayer that wants a key says which variable to set, and a proxy can take its place', async () => {
  proxy.intercept = () => ({ status: 401 });
  expect(await failureOf(client.unseal(permit, [row.letters]))).toEqual([
    expect.stringContaining('FHEVM_API_KEY'),
    false,
  ]);
  vi.stubEnv('FHEVM_PROXY_URL', `${fhe.deployment.urls.zama}/`);
  expect(await client.unseal(permit, [row.colours])).toEqual([0n]);
});
