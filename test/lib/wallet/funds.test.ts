import { parseEther, toHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { parseAmount } from '../../../lib/wallet/amount';
import { startBackground } from '../../support/background';
import { DROP, isSend, rpcReply, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { portTo } from '../../support/port-pair';
import { createTestWallet } from '../../support/test-wallet/wallet';

test.each([
  ['0.01', '0.01'],
  ['0,01', '0.01'],
  [' ,5 eth ', '0.5'],
  ['0,001', '0.001'],
  ['1,5', '1.5'],
  ['1,0000', '1'],
  ['1000', '1000'],
  ['２．５', '2.5'],
])('%j is %s ETH', (text, ether) => expect(parseAmount(text)).toBe(parseEther(ether)));

test.each([
  ['1,000', 'Write 1000, or 1,0000'],
  ['12.345', 'can be read in two ways'],
  ['1,000.5', 'no other separator'],
  ['1 000', 'no other separator'],
  ['1e3', 'Enter an amount'],
  ['10²', 'Enter an amount'],
  ['-1', 'Enter an amount'],
  ['.', 'Enter an amount'],
  ['0,0', 'above 0'],
  [`0.${'1'.repeat(19)}`, '18 decimals'],
])('%j is refused', (text, message) => expect(() => parseAmount(text)).toThrow(message));

let fhe, proxy, wallet, app, address, to;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
});
beforeEach(async () => {
  proxy.intercept = (_, forward) => forward();
  wallet = createTestWallet();
  app = startBackground(fhe, { devnetUrl: proxy.url, openWalletPort: () => portTo(wallet) });
  await app.settle();
  [address, to] = [app.address(), wallet.account.address];
  // The faucet would fill what a test has emptied.
  proxy.intercept = (request, forward) =>
    request.call?.method === 'devnet_fund' ? rpcReply(request, true) : forward();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const balanceOf = (account) => fhe.chain.reader.getBalance({ address: account });

test('an amount is sent for no more than the fee that was shown, and a second confirmation sends nothing', async () => {
  const quote = await app.ask('quoteSend', { address, to, amount: '0,01' });
  expect(await balanceOf(to)).toBe(0n);
  await app.ask('send', { address, quote });
  await expect(app.ask('send', { address, quote })).rejects.toThrow('has sent a transaction since');
  expect(await balanceOf(to)).toBe(parseEther('0.01'));
  expect(await balanceOf(address)).toBeGreaterThanOrEqual(parseEther('9.99') - BigInt(quote.fee));
});

test('all of it leaves nothing, and goes once though every reply to it is lost', async () => {
  const { intercept } = proxy;
  proxy.intercept = (request, forward) => (isSend(request) ? forward().then(() => DROP) : intercept(request, forward));
  const quote = await app.ask('quoteSend', { address, to });
  const hash = await app.ask('send', { address, quote });
  expect([
    await balanceOf(address),
    await balanceOf(to),
    (await fhe.chain.reader.getTransaction({ hash })).value,
  ]).toEqual([0n, parseEther('10') - BigInt(quote.fee), BigInt(quote.value)]);
  await expect(app.ask('quoteSend', { address, to })).rejects.toThrow('no ETH to send');
});

test("on a chain that charges for a transaction's data, the fee covers that too", async () => {
  const setCode = (code) =>
    fhe.chain.provider.request({ method: 'hardhat_setCode', params: [`0x42${'0'.repeat(37)}f`, code] });
  await setCode(`0x7f${toHex(1000, { size: 32 }).slice(2)}5f5260205ff3`);
  onTestFinished(() => setCode('0x'));
  const { fee, gas, maxFeePerGas } = await app.ask('quoteSend', { address, to });
  expect(BigInt(fee) - BigInt(gas) * BigInt(maxFeePerGas)).toBe(2000n);
});

test('what cannot arrive is refused before anything is sent', async () => {
  const quoting = (changes) => expect(app.ask('quoteSend', { address, to, amount: '1', ...changes })).rejects;
  await quoting({ amount: '10' }).toThrow('can send at most 9.99');
  await quoting({ to: address }).toThrow('own address');
  await quoting({ to: zeroAddress }).toThrow('zero address');
  await quoting({ to: fhe.deployment.contracts.factory }).toThrow('takes no ETH');
  await quoting({ to: '0xE6Cae83BdE06E4c305530e199D7217f42808555B' }).toThrow('checksum');
});

test('MetaMask is asked to send an amount, and its account is not added', async () => {
  await fhe.chain.fund(to);
  await app.ask('fundFromMetaMask', { address, amount: '0,5' });
  expect([await balanceOf(address), wallet.prompts.at(-1), (await app.ask('listAccounts')).length]).toEqual([
    parseEther('10.5'),
    'send',
    1,
  ]);
});
