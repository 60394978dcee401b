import { parseEther, zeroHash } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { expect, onTestFinished, test } from 'vitest';
import { openGethChain } from '../../devnet/geth/chain';
import { installGeth } from '../../devnet/geth/install';
import { startGeth } from '../../devnet/geth/process';
import { terminal } from '../../devnet/progress';
import { scratchFolder } from '../support/data-folder';

test('a geth that has just started answers for receipts, and its faucet funds many accounts at once', async () => {
  const geth = await startGeth({ program: await installGeth(terminal), folder: scratchFolder(), accounts: {} });
  onTestFinished(geth.stop);
  const { reader, fund } = openGethChain(geth.url, process.env.TEST_HOST);
  const receipt = { method: 'eth_getTransactionReceipt', params: [zeroHash] };
  expect(await reader.request(receipt, { retryCount: 0 })).toBeNull();

  const addresses = Array.from({ length: 100 }, () => privateKeyToAddress(generatePrivateKey()));
  await Promise.all(addresses.map(fund));
  const balances = await Promise.all(addresses.map((address) => reader.getBalance({ address })));
  expect(balances).toEqual(addresses.map(() => parseEther('10')));
});
