import { once } from 'node:events';
import { get } from 'node:http';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { acpOf } from '../../lib/fhe/cofhe-v2/acp';
import { signPermit } from '../../lib/fhe/cofhe-v2/permits';
import { factoryOf, NONCE, startSolo } from '../support/contracts/solo';
import { inAnHour, post, revertOf, startFheChain } from '../support/fhe-chain';

const ROUTES = [
  ['rpc', '/'],
  ['keys', '/GetNetworkPublicKey'],
  ['keys', '/GetCrs'],
  ['verifier', '/verifyBatch'],
  ['decryption', '/v2/sealoutput'],
  ['decryption', '/v2/decrypt'],
];

let fhe, urls;
beforeAll(async () => {
  fhe = await startFheChain();
  ({ urls } = fhe.deployment);
});
afterAll(() => fhe.stop());

const rpc = async (method, ...params) => (await post(urls.rpc, { jsonrpc: '2.0', id: 1, method, params })).body;
const messageOf = ({ body }) => body.error_message ?? body.data?.message ?? body.error.message ?? body.error;

test.each(ROUTES)('%s %s explains a malformed request, and goes on', async (service, route) => {
  const url = urls[service] + route;
  expect(messageOf(await post(url, '{"unclosed'))).toContain('not JSON');
  for (const body of ['null', '[]', '7', '{"securityZone":"x","params":1}']) {
    expect(messageOf(await post(url, body))).toMatch(/expected|needs a method|zone 0 only/i);
  }
  expect((await post(url, ' '.repeat(1024 * 1024 + 1))).status).toBe(413);
  expect((await rpc('eth_chainId')).result).toBe('0x66909');
});

test.each(ROUTES)('%s %s answers extensions, and no web page', async (service, route) => {
  const url = urls[service] + route;
  for (const origin of ['https://example.com', 'http://127.0.0.1:5173', 'null']) {
    expect((await post(url, {}, { origin })).status).toBe(403);
  }
  const { status, headers } = await post(url, {}, { origin: 'moz-extension://1234-abcd' });
  expect([status === 403, headers.get('access-control-allow-origin')]).toEqual([false, 'moz-extension://1234-abcd']);
});

test('a request addressed to another host name is refused', async () => {
  const [response] = await once(
    get(`${urls.decryption}/v2/decrypt/x`, { headers: { host: 'rebound.test' } }),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});

test.each([
  'hardhat_impersonateAccount',
  'hardhat_setStorageAt',
  'hardhat_setCode',
  'evm_revert',
  'eth_sendTransaction',
  'debug_traceCall',
])('the RPC does not offer %s', async (method) => {
  expect((await rpc(method)).error).toMatchObject({ code: -32601 });
});

test('the RPC takes batches, and reports bad parameters', async () => {
  const { body } = await post(urls.rpc, [
    { id: 1, method: 'net_version' },
    { id: 2, method: 'eth_getBalance', params: ['x'] },
    { id: 3, method: 'eth_sendRawTransaction', params: ['0x01'] },
  ]);
  expect(body).toMatchObject([
    { id: 1, result: '420105' },
    { id: 2, error: { code: -32602 } },
    { id: 3, error: { message: expect.any(String) } },
  ]);
});

test('an estimate is enough and at most 3% over, is exact for a transfer, and gives a revert its data', async () => {
  const { wallet, address } = await fhe.createAccount();
  const factory = await factoryOf(fhe);
  const estimate = (functionName) =>
    fhe.network.reader.estimateContractGas({
      ...factory,
      functionName,
      account: address,
      args: functionName === 'refuse' ? [address, 0] : [NONCE],
    });
  const gas = await estimate('createGame');
  const { status, gasUsed } = await fhe.chain.reader.getTransactionReceipt({
    hash: await wallet.writeContract({ ...factory, functionName: 'createGame', args: [NONCE], gas }),
  });
  expect([status, Number(gas) / Number(gasUsed) < 1.031]).toEqual(['success', true]);
  expect(await fhe.network.reader.estimateGas({ account: address, to: fhe.relayer.address, value: 1n })).toBe(21_000n);
  expect(await revertOf(estimate('refuse'))).toBe('NotRelayer');
});

test('the faucet tops an account up to 10 ETH', async () => {
  const address = privateKeyToAddress(generatePrivateKey());
  await rpc('devnet_fund', address.toLowerCase());
  await rpc('devnet_fund', address);
  expect(await fhe.chain.reader.getBalance({ address })).toBe(parseEther('10'));
  expect((await rpc('devnet_fund', '0x12')).error.message).toContain('one address');
});

test('unsealing checks the permit on chain, by the present time', async () => {
  const board = await startSolo(fhe, await factoryOf(fhe));
  await board.guess('moist');
  const handle = await board.game.read('getGuess', board.player.address, 0);
  const seal = async (permit, change = {}) => {
    return post(`${urls.decryption}/v2/sealoutput`, {
      ct_tempkey: handle.slice(2),
      host_chain_id: 420105,
      acp: { ...acpOf(permit), ...change },
    });
  };
  const permit = await fhe.permitOf(board.player);
  expect((await seal(permit)).status).toBe(200);
  const refusal = (error) => ({ status: 401, body: { error } });
  expect(await seal(permit, { sealingKey: `0x${'11'.repeat(32)}` })).toMatchObject(refusal('acp_invalid'));
  const noValidator = { validatorId: 1, validatorContract: board.game.address };
  expect(
    await seal(
      await signPermit(
        fhe.network,
        board.player.wallet,
        { name: 'Test', expiration: inAnHour(), scope: permit.scope },
        noValidator,
      ),
    ),
  ).toMatchObject(refusal('acp_denied'));

  // No block is mined after this, so the latest one is older than the permit's end.
  await fhe.chain.provider.request({ method: 'evm_increaseTime', params: [7200] });
  expect(await seal(permit)).toMatchObject(refusal('acp_expired'));
});

test('an unknown handle, request or route is a 404', async () => {
  expect(
    (await post(`${urls.decryption}/v2/decrypt`, { ct_tempkey: '12'.repeat(32), host_chain_id: 420105 })).status,
  ).toBe(404);
  expect((await fetch(`${urls.decryption}/v2/decrypt/nothing`)).status).toBe(404);
  expect(messageOf(await post(`${urls.keys}/nothing`, {}))).toBe('There is no route POST /nothing.');
});
