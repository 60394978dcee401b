import { keccak256, parseEther, parseGwei, toHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { readBackup } from '../../../lib/background/state/backup';
import { currentData } from '../../../lib/background/state/current';
import { LAYOUT } from '../../../lib/background/state/layout';
import { sealBackup } from '../../../lib/vault/backup';
import { formatAmount, parseAmount } from '../../../lib/wallet/amount';
import { shortBalance } from '../../../lib/wallet/amount-text';
import { startBackground } from '../../support/background';
import { deployAnother } from '../../support/contracts/deployments';
import { DROP, isSend, rpcReply, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { memoryArea } from '../../support/memory-area';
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

test.each(['ETH', 'gwei'])('every amount of %s that is shown is read back exactly', (unit) => {
  for (const digits of [1n, 1125n, 12_345n, 999_999n, 1_000_001n])
    for (let zeros = 0n; zeros < 22n; zeros++) {
      const wei = digits * 10n ** zeros;
      expect(parseAmount(formatAmount(wei, unit), unit)).toBe(wei);
    }
});

test.each([
  ['1.125', '1.1250'],
  ['1.12509', '1.1250'],
  ['1234.56789', '1234.5678'],
  ['0.000000129', '0.00000012'],
  ['10', '10'],
])('a balance of %s ETH is shown as %s, which Send takes', (ether, shown) => {
  expect(shortBalance(ether)).toBe(shown);
  expect(parseAmount(shown)).toBe(parseEther(shown));
});

const LONG_WAIT = { timeout: 120_000, interval: 20 };

let fhe, proxy, wallet, app, address, to, disk;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
});
beforeEach(async () => {
  proxy.intercept = (_, forward) => forward();
  wallet = createTestWallet();
  disk = {};
  app = startBackground(fhe, { local: memoryArea(disk), devnetUrl: proxy.url, openWalletPort: () => portTo(wallet) });
  await app.settle();
  [address, to] = [app.address(), wallet.account.address];
  // The faucet would fill what a test has emptied.
  proxy.intercept = (request, forward) =>
    request.call?.method === 'devnet_fund' ? rpcReply(request, true) : forward();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const balanceOf = (account) => fhe.chain.reader.getBalance({ address: account });

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
const quoteOf = async (amount) => (await app.ask('quoteSend', { address, to, amount })).quote;
const shownPayments = async () => (await app.background.publish()).view.payments;
const pool = async () => (await rpc('eth_pendingTransactions')).map(({ hash }) => hash);

/** Has `act` answer the matching requests, and returns a function that undoes that. */
function meet(matches, act) {
  const { intercept } = proxy;
  proxy.intercept = (request, forward) => (matches(request) ? act(request, forward) : intercept(request, forward));
  return () => {
    proxy.intercept = intercept;
  };
}

/** Stops the chain from mining by itself until the test ends. */
async function pauseMining() {
  async function resume() {
    await rpc('hardhat_setNextBlockBaseFeePerGas', '0x7');
    await rpc('evm_mine');
    await rpc('evm_setAutomine', true);
  }
  await rpc('evm_setAutomine', false);
  onTestFinished(resume);
}

test('an amount is sent for no more than the fee that was shown, and a second confirmation sends nothing', async () => {
  const quote = await quoteOf('0,01');
  const fromAnotherTab = await quoteOf('0,01');
  expect(await balanceOf(to)).toBe(0n);
  await app.act('send', { quote });
  expect((await app.act('send', { quote })).payments).toMatchObject([{ id: quote.id, stage: 'mined', amount: '0.01' }]);
  await expect(app.ask('send', { quote: fromAnotherTab })).rejects.toThrow('has sent a transaction since');
  expect(await balanceOf(to)).toBe(parseEther('0.01'));
  expect(await balanceOf(address)).toBeGreaterThanOrEqual(parseEther('9.99') - BigInt(quote.fee));

  await app.ask('dismissPayment', { payment: quote.id, wasSigned: true });
  const repeatWarningFor = async (amount) => (await app.ask('quoteSend', { address, to, amount })).repeatWarning;
  expect({
    shown: await shownPayments(),
    same: await repeatWarningFor('0.01'),
    other: await repeatWarningFor('2'),
  }).toEqual({
    shown: [],
    same: expect.stringContaining('This would be a second payment'),
    other: null,
  });
});

test('all of it leaves nothing, and goes once though every reply to it is lost', async () => {
  meet(isSend, (_, forward) => forward().then(() => DROP));
  const quote = await quoteOf();
  const [{ hash }] = (await app.act('send', { quote })).payments;
  expect({
    left: await balanceOf(address),
    arrived: await balanceOf(to),
    sent: (await fhe.chain.reader.getTransaction({ hash })).value,
  }).toEqual({ left: 0n, arrived: parseEther('10') - BigInt(quote.fee), sent: BigInt(quote.value) });
  await expect(app.ask('quoteSend', { address, to })).rejects.toThrow('no ETH to send');
});

test('a recipient is read from our own QR code, and one for another chain is refused by name', async () => {
  const quoting = (text) => app.ask('quoteSend', { address, to: text, amount: '1' });
  expect((await quoting(`\u200eethereum:${to}@420105`)).quote.to).toBe(to);
  await expect(quoting(`ethereum:${to}@84532`)).rejects.toThrow('Base Sepolia');
});

test('a quote holds for no other network, even one with the same key on the same chain', async () => {
  const quote = await quoteOf('1');
  const { privateKey } = app.data().accounts.list[0];
  const other = await deployAnother(fhe, 'Other');
  await app.ask('changePassword', { current: '', next: 'a password' });
  await app.ask('addNetworkFromFile', { text: JSON.stringify(other) });
  await app.act('selectNetwork', { id: `${other.chainId}:${other.contracts.factory}` });
  await app.act('addAccount', { privateKey });
  await expect(app.ask('send', { quote })).rejects.toThrow('shown for another network, and you are now on Other');
  expect({ shown: (await app.settle()).payments, arrived: await balanceOf(to) }).toEqual({ shown: [], arrived: 0n });
});

test('a payment that the base fee has passed stays pending, outlasts the browser, blocks a second, and takes a higher fee', async () => {
  const quote = await quoteOf('1');
  const second = await quoteOf('2');
  await pauseMining();
  await rpc('hardhat_setNextBlockBaseFeePerGas', toHex(parseGwei('50')));
  await rpc('evm_mine');
  await app.ask('send', { quote });
  const [hash] = await vi.waitUntil(async () => (await pool()).length > 0 && pool(), LONG_WAIT);
  await expect(app.ask('send', { quote: second })).rejects.toThrow('still waiting to be mined');
  await expect(quoteOf('2')).rejects.toThrow('still waiting to be mined');

  app = startBackground(fhe, { local: memoryArea(structuredClone(disk)), devnetUrl: proxy.url });
  await app.background.ready;
  expect(await shownPayments()).toMatchObject([{ stage: 'waiting', hash, amount: '1' }]);
  const higher = await app.ask('quoteHigherFee', { payment: quote.id });
  await app.ask('send', { quote: higher.quote, replaces: quote.id });
  const [replacement] = await vi.waitUntil(async () => !(await pool()).includes(hash) && pool(), LONG_WAIT);
  await rpc('evm_mine');
  expect({ shown: (await app.settle()).payments, arrived: await balanceOf(to) }).toMatchObject({
    shown: [{ stage: 'mined', hash: replacement }],
    arrived: parseEther('1'),
  });
});

test('a payment is stored before it is signed, and one that is cancelled by then never leaves', async () => {
  const quote = await quoteOf('1');
  let hasLeft = false;
  meet(isSend, (_, forward) => {
    hasLeft = true;
    return forward();
  });
  // Signing reads the balance first, and so does each look at the network.
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  meet(
    ({ call }) => call?.method === 'eth_getBalance',
    (_, forward) => held.then(() => forward()),
  );
  await app.ask('send', { quote });
  expect(await shownPayments()).toMatchObject([{ stage: 'waiting', hash: null }]);
  await app.ask('dismissPayment', { payment: quote.id, wasSigned: false });
  release();
  expect({ shown: (await app.settle()).payments, hasLeft }).toEqual({ shown: [], hasLeft: false });
});

test('a payment that has been signed cannot be cancelled, and a false receipt does not make it "Sent"', async () => {
  const quote = await quoteOf('1');
  let sends = 0;
  const stopKeeping = meet(isSend, (request) => ++sends && rpcReply(request, keccak256(request.call.params[0])));
  meet(
    ({ call }) => call?.method === 'eth_getTransactionReceipt',
    (request) => rpcReply(request, { transactionHash: request.call.params[0], status: '0x1', blockNumber: '0x1' }),
  );
  await app.ask('send', { quote });
  await vi.waitUntil(() => sends >= 2, LONG_WAIT);
  expect(await shownPayments()).toMatchObject([{ stage: 'waiting' }]);
  await expect(app.ask('dismissPayment', { payment: quote.id, wasSigned: false })).rejects.toThrow('too late');
  stopKeeping();
  expect({ shown: (await app.settle()).payments, arrived: await balanceOf(to) }).toMatchObject({
    shown: [{ stage: 'mined' }],
    arrived: parseEther('1'),
  });
});

test('a fee above the limits is shown with the usual one, and is paid only if the player accepts it', async () => {
  meet(
    ({ call }) => call?.method === 'eth_maxPriorityFeePerGas',
    (request) => rpcReply(request, toHex(parseGwei('45000'))),
  );
  const { quote, feeWarning } = await app.ask('quoteSend', { address, to, amount: '1' });
  expect(feeWarning).toMatch(/^This fee is unusually high: 0.00002\d ETH is usual. .* tip of 45000 gwei/);
  await expect(app.ask('send', { quote })).rejects.toThrow('Nothing was sent');
  expect((await app.act('send', { quote, acceptsHighFee: true })).payments).toMatchObject([{ stage: 'mined' }]);
});

test('a backup carries no payment, so restoring one sends nothing', async () => {
  meet(isSend, () => DROP);
  await app.act('send', { quote: await quoteOf('1') });
  const forged = await sealBackup(LAYOUT, app.background.vault.state, 'a password');
  const written = await app.ask('createBackup', { vaultPassword: '', password: 'a password' });
  const other = startBackground(fhe);
  const { payments } = await other.act('restoreBackup', { text: forged, password: 'a password' });
  expect({
    inFile: currentData(await readBackup(written, 'a password')).payments,
    payments,
    arrived: await balanceOf(to),
  }).toEqual({
    inFile: [],
    payments: [],
    arrived: 0n,
  });
});

test("on a chain that charges for a transaction's data, the fee covers that too", async () => {
  const setCode = (code) =>
    fhe.chain.provider.request({ method: 'hardhat_setCode', params: [`0x42${'0'.repeat(37)}f`, code] });
  await setCode(`0x7f${toHex(1000, { size: 32 }).slice(2)}5f5260205ff3`);
  onTestFinished(() => setCode('0x'));
  const { fee, gas, maxFeePerGas } = await quoteOf();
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
