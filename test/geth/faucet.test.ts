import { parseEther, zeroHash } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openGethChain } from '../../devnet/geth/chain';
import { installGeth } from '../../devnet/geth/install';
import { startGeth } from '../../devnet/geth/process';
import { terminal } from '../../lib/base/commands/progress';
import { scratchFolder } from '../support/data-folder';

/** geth's recorded refusal of a transfer whose nonce was taken. The real refusal is too rare for a test to cause. */
const NONCE_TAKEN = { code: -32000, message: 'replacement transaction underpriced' };

async function startChain() {
  const geth = await startGeth({ program: await installGeth(terminal), folder: scratchFolder(), accounts: {} });
  onTestFinished(geth.stop);
  return openGethChain(geth.url, process.env.TEST_HOST);
}

test('a geth that has just started answers a request for a receipt', async () => {
  const { reader } = await startChain();
  const request = { method: 'eth_getTransactionReceipt', params: [zeroHash] };
  expect(await reader.request(request, { retryCount: 0 })).toBeNull();
});

test('the faucet sends a transfer again if its nonce was taken', async () => {
  const { reader, fund } = await startChain();
  const realFetch = fetch;
  let transfers = 0;
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, options) => {
    const { id, method } = JSON.parse(options.body);
    const isRefused = method === 'eth_sendTransaction' && ++transfers === 1;
    return isRefused ? Response.json({ jsonrpc: '2.0', id, error: NONCE_TAKEN }) : realFetch(url, options);
  });
  onTestFinished(() => spy.mockRestore());

  const address = privateKeyToAddress(generatePrivateKey());
  await fund(address);
  expect([transfers, await reader.getBalance({ address })]).toEqual([2, parseEther('10')]);
});
