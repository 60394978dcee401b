// The game follows what a host says of itself. These tests make the one host that there is say other things.

import { encodeErrorResult, parseAbi, zeroAddress } from 'viem';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { readArtifact } from '../../../devnet/chain/builds';
import { TASK_MANAGER_ADDRESS } from '../../../lib/fhe/cofhe/task-manager';
import * as code from '../../../lib/fhe/cofhe-v1/client';
import { HOSTS } from '../../../lib/fhe/hosts';
import { parseDeploymentFile } from '../../../lib/networks/deployment-file';
import { startBackground } from '../../support/background';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const host = HOSTS['cofhe-v1'];
let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => fhe.stop());

/** A host that signs a value only once its holder has published it. Returns the handles that are public. */
function signsPublicValuesAlone() {
  const published = new Set();
  vi.spyOn(host, 'load').mockResolvedValue({
    ...code,
    connect(network) {
      const client = code.connect(network);
      const isPublic = (handle) =>
        network.reader.readContract({
          address: TASK_MANAGER_ADDRESS,
          abi: readArtifact('TaskManager').abi,
          functionName: 'isPubliclyAllowed',
          args: [handle],
        });
      return {
        ...client,
        decryptSigned: (handle) => client.decryptSigned(handle),
        publication: ([handle]) => ({
          call: () =>
            published.add(handle) && {
              address: TASK_MANAGER_ADDRESS,
              abi: readArtifact('TaskManager').abi,
              functionName: 'allowGlobal',
              args: [handle],
            },
          isDone: () => isPublic(handle),
        }),
      };
    },
  });
  return published;
}

test('where a value must be published before it is signed, a Daily is proven, and nothing is published before its day ends', async () => {
  const published = signsPublicValuesAlone();
  await fhe.nextDay();
  const [winner, quitter] = [startBackground(fhe), startBackground(fhe)];
  for (const app of [winner, quitter]) await app.act('playDaily');
  await winner.guess('crane');
  expect([(await quitter.act('giveUp', quitter.row())).game.ending.word, published.size]).toEqual(['crane', 0]);
  await fhe.nextDay();
  const [{ letters, colours }] = (await winner.board()).rows;
  expect([(await winner.settle()).game.ending.minted, [...published]]).toEqual([true, [colours, letters]]);
});

test('where an own permit can only expire, it is not offered for revoking, and a share still is', async () => {
  vi.spyOn(host, 'revokesOwnPermits', 'get').mockReturnValue(false);
  const app = startBackground(fhe);
  const id = await app.ask('createPermit', { name: 'Own', lifetime: 3600 });
  await app.ask('createPermit', { name: 'Shared', lifetime: 3600, recipient: fhe.relayer.address });
  const [{ permits }] = await app.ask('listPermits');
  expect(permits.map(({ name, canRevoke }) => [name, canRevoke])).toEqual([
    ['Shared', true],
    ['Own', false],
  ]);
  await expect(app.ask('revokePermit', { id })).rejects.toThrow('cannot be revoked. It ends when it expires');
});

test('where sharing is a transaction, the pages are told, and the account is funded first', async () => {
  vi.spyOn(host, 'sharesByTransaction', 'get').mockReturnValue(true);
  const app = startBackground(fhe);
  expect((await app.settle()).network.sharesByTransaction).toBe(true);
  await fhe.chain.provider.request({ method: 'hardhat_setBalance', params: [app.address(), '0x0'] });
  await app.ask('createPermit', { name: 'Shared', lifetime: 3600, recipient: fhe.relayer.address });
  expect(await fhe.chain.reader.getBalance({ address: app.address() })).toBeGreaterThan(0n);
});

test('a host that this version lacks is refused with word to update, in a file and on the devnet, and nothing is saved', async () => {
  const message = 'runs the FHE host "fhe9", which this version of FHEordle does not know. Update FHEordle.';
  expect(() =>
    parseDeploymentFile(JSON.stringify({ ...fhe.deployment, host: 'fhe9', urls: { rpc: 'https://x.example' } })),
  ).toThrow(message);
  vi.spyOn(fhe.deployment, 'host', 'get').mockReturnValue('fhe9');
  const app = startBackground(fhe);
  expect([(await app.settle()).trouble.message, app.background.vault.state.network]).toEqual([
    expect.stringContaining(message),
    null,
  ]);
});

test("CoFHE's own names for a bad input and a bad permit get the same recoveries as the devnet's", async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/any/rpc` });
  await app.act('newGame');
  const { pads } = app.seat();
  const data = encodeErrorResult({
    abi: parseAbi(['error InvalidSigner(address, address)']),
    args: [zeroAddress, zeroAddress],
  });
  proxy.intercept = ({ call }, forward) =>
    call?.method === 'eth_estimateGas'
      ? { status: 200, body: JSON.stringify({ id: call.id, error: { code: 3, message: 'execution reverted', data } }) }
      : forward();
  expect((await app.guess('books')).trouble.message).toContain('InvalidSigner');

  let refusals = 2;
  proxy.intercept = ({ service }, forward) =>
    service === 'decryption' && refusals-- > 0
      ? { status: 401, body: '{"error_message":"permit_invalid"}' }
      : forward();
  expect((await app.act('retry')).game.rows).toMatchObject([{ word: 'books' }]);
  expect([
    app.seat().pads.filter(({ bits }) => pads.some((pad) => pad.bits === bits)),
    app.background.vault.state.permits.list.length,
  ]).toEqual([[], 2]);
});
