import { ContractFunctionRevertedError, concat, pad, toFunctionSelector } from 'viem';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Jobs } from '../../../lib/background/jobs/jobs';
import { OperatorError } from '../../../lib/base/errors';
import { describeError } from '../../../lib/chain/describe-error';
import { parseDeploymentFile } from '../../../lib/networks/deployment-file';
import { startBackground } from '../../support/background';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => fhe.stop());

test('a host that this version lacks is refused with word to update, in a file and on the devnet, and nothing is saved', async () => {
  const message = 'runs the FHE host "fhe9", which this version of FHEordle does not know. Update FHEordle.';
  expect(() =>
    parseDeploymentFile(JSON.stringify({ ...fhe.deployment, host: 'fhe9', urls: { rpc: 'https://x.example' } })),
  ).toThrow(message);
  vi.spyOn(fhe.deployment, 'host', 'get').mockReturnValue('fhe9');
  const app = startBackground(fhe);
  expect([(await app.settle()).trouble.message, app.data().lastReached]).toEqual([
    expect.stringContaining(message),
    null,
  ]);
});

test("CoFHE's own name for a bad permit is recovered from", async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/any/rpc` });
  await app.act('newGame');
  let refusals = 1;
  proxy.intercept = ({ service }, forward) =>
    service === 'decryption' && refusals-- > 0 ? { status: 401, body: '{"error":"acp_invalid"}' } : forward();
  expect((await app.guess('books')).game.rows).toMatchObject([{ word: 'books' }]);
  expect(app.data().permits.list).toHaveLength(2);
});

const revertData = (error) => concat([toFunctionSelector(error), error.endsWith('()') ? '0x' : pad('0x01')]);

test.each([
  ['CallerNotAllowlisted(address)', "allow-list.* operator, who must ask the host's owner"],
  ['NotOnAccessList(address)', "allow-list.* operator, who must ask the host's owner"],
  ['SenderDenied(address)', "deny list. Only the host's owner can take it off"],
  ['OnDenyList(address)', "deny list. Only the host's owner can take it off"],
  ['EnforcedPause()', "switched off. Only the host's owner can switch them on"],
  ['CofheIsUnavailable()', "switched off. Only the host's owner can switch them on"],
  ['TaskManagerNotSet(uint256)', "switched off. Only the host's owner can switch them on"],
])("a host's %s is explained, with who can mend it", (error, message) => {
  const revert = new ContractFunctionRevertedError({ abi: [], data: revertData(error), functionName: 'any' });
  expect(describeError(revert)).toMatch(new RegExp(message));
});

test('a job that waits for an operator offers a button, and is also tried again by itself', async () => {
  const jobs = new Jobs(() => undefined);
  jobs.start('game', () => Promise.reject(new OperatorError('The service has no funds.')));
  await jobs.finished('game');
  expect(jobs.failureOf('game').transient).toBe(false);
  expect(jobs.failureOf('game').retryAt).toBeLessThanOrEqual(Date.now() + 15_000);
});

test("a start and a guess that the host's allow-list stops both say so, and the guess is kept", async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/any/rpc` });
  const error = { code: 3, message: 'execution reverted', data: revertData('CallerNotAllowlisted(address)') };
  let isClosed = true;
  proxy.intercept = ({ call }, forward) =>
    isClosed && call?.method === 'eth_estimateGas'
      ? { status: 200, body: JSON.stringify({ id: call.id, error }) }
      : forward();
  await app.act('newGame');
  expect(JSON.stringify((await app.settle()).notices)).toContain('allow-list');

  isClosed = false;
  await app.act('newGame');
  isClosed = true;
  expect((await app.guess('books')).trouble.message).toContain('allow-list');
  isClosed = false;
  expect((await app.act('retry')).game.rows).toMatchObject([{ word: 'books' }]);
});

test("a permit that has expired by the service's clock, and not yet by our node's, is replaced", async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/any/rpc` });
  await app.act('newGame');
  const permits = () => app.data().permits.list.length;
  proxy.intercept = ({ service }, forward) =>
    service === 'decryption' && permits() < 2 ? { status: 401, body: '{"error":"acp_expired"}' } : forward();
  const { game } = await app.guess('books');
  expect({ rows: game.rows, permits: permits() }).toMatchObject({ rows: [{ word: 'books' }], permits: 2 });
});
