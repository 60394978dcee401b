// The clock is false, so that minutes pass between two parts of an answer. The connections are real.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createDownload, DownloadError, STALL_MS } from '../../../lib/base/download';
import { DEVNET_CHAIN_ID } from '../../../lib/chain/local-devnet/constants';
import { isTransient } from '../../../lib/chain/node/failures';
import { encryptHere } from '../../support/encrypt';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** Starts a download whose answer the test writes. `send` resolves once the download has read what was sent. */
async function startDownload() {
  const { server, url } = await serve();
  let onChunk;
  const outcome = createDownload((bytes) => onChunk(bytes))(url).catch((error) => error);
  const [, response] = await once(server, 'request');
  const send = (text) =>
    new Promise((resolve) => {
      onChunk = resolve;
      response.write(text);
    });
  return { outcome, response, send };
}

test('a download that keeps coming may take half an hour', async () => {
  const { outcome, response, send } = await startDownload();
  response.setHeader('Content-Type', 'application/wasm');
  for (let part = 0; part < 100; part++) {
    vi.advanceTimersByTime(STALL_MS - 1);
    expect(await send('abc')).toBe(3);
  }
  response.end();
  const answer = await outcome;
  expect([await answer.text(), answer.headers.get('Content-Type')]).toEqual(['abc'.repeat(100), 'application/wasm']);
});

test.each([
  ['is never answered', () => vi.advanceTimersByTime(STALL_MS)],
  ['stalls halfway', ({ send }) => send('abc').then(() => vi.advanceTimersByTime(STALL_MS))],
  ['loses its connection', ({ send, response }) => send('abc').then(() => response.destroy())],
])('a download that %s fails, and leaves no connection open', async (_, spoil) => {
  const download = await startDownload();
  const closed = once(download.response, 'close');
  await spoil(download);
  expect(await download.outcome).toBeInstanceOf(DownloadError);
  await closed;
});

test.each(['cofhe-v1', 'cofhe-v2', 'fhevm'])("%s's keys are given up on when they stall", async (host) => {
  const { url } = await serve((request, response) => {
    const source = { dataId: 'a', urls: [`${url}/key`] };
    const sources = { fheKeyInfo: [{ fhePublicKey: source }], crs: { 2048: source } };
    if (request.url === '/v2/keyurl') response.end(JSON.stringify({ response: sources }));
    else response.write('.');
  });
  const download = createDownload((bytes) => bytes === 1 && vi.advanceTimersByTime(STALL_MS));
  const deployment = { host, chainId: DEVNET_CHAIN_ID, contracts: {}, urls: { rpc: url, keys: url, zama: url } };
  const original = fetch;
  const error = await encryptHere({ deployment }, { download }).catch((failure) => failure);
  expect([error.message, isTransient(error), fetch]).toEqual([
    "The network's key service is not answering. Check your connection, and try again.",
    true,
    original,
  ]);
});
