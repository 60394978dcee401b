import fc from 'fast-check';
import { parseEther, parseGwei, zeroAddress } from 'viem';
import { entryPoint08Address } from 'viem/account-abstraction';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openNetwork } from '../../../lib/chain/node/clients';
import { OverLimitError } from '../../../lib/chain/send/over-limit';
import { limitsOn, stricterLimits } from '../../../lib/wallet/limits';
import { openPlayWallet } from '../../../lib/wallet/play-wallet';
import { approveStep, emptySpending, recordCharge, spentInLastDay } from '../../../lib/wallet/spending';

const ACCOUNT = `0x${'11'.repeat(20)}`;
const STRANGER = `0x${'66'.repeat(20)}`;

const charge = (step, nonce, ether, gwei = '1') => ({
  chainId: 420105,
  account: ACCOUNT,
  step: { id: step, action: 'guess' },
  nonce,
  gas: 600_000n,
  cost: parseEther(ether),
  tip: parseGwei(gwei),
});

/** The question that a charge raises, or null once it has been counted. */
function questionOf(spending, charged) {
  try {
    recordCharge(spending, charged);
    return null;
  } catch (error) {
    if (error instanceof OverLimitError) return error.question;
    throw error;
  }
}

const tryCharge = (spending, ...args) => questionOf(spending, charge(...args));

afterEach(() => vi.useRealTimers());

test('a step at its limits is signed, and one just above either is not', () => {
  const spending = emptySpending();
  expect(tryCharge(spending, 'a', 0, '0.1', '10')).toBeNull();
  expect(tryCharge(spending, 'b', 1, '0.001', '10.000000001').reason).toContain('your limit is 10');
  expect(tryCharge(spending, 'b', 1, '0.100000000000000001')).toEqual({
    step: 'b',
    action: 'guess',
    wasSent: false,
    limit: 'one step',
    reason: 'Your limit for one step is 0.1 ETH.',
    maxCost: '0.12',
    maxTip: '1.2',
    usualCost: '0.0006',
  });
  expect(spentInLastDay(spending)).toBe(parseEther('0.1'));
});

test('tries at one nonce count once, and tries at several nonces add up', () => {
  const spending = emptySpending();
  for (const ether of ['0.05', '0.06', '0.04']) expect(tryCharge(spending, 'a', 0, ether)).toBeNull();
  expect(spentInLastDay(spending)).toBe(parseEther('0.06'));
  expect(tryCharge(spending, 'a', 1, '0.05').reason).toContain(
    'With its earlier tries, this is above your limit for one step',
  );
});

test("a day's limit frees up as signatures turn 24 hours old, and not when the clock is set back", () => {
  vi.useFakeTimers({ now: 1_800_000_000_000 });
  const spending = emptySpending();
  for (let nonce = 0; nonce < 10; nonce++) expect(tryCharge(spending, `step ${nonce}`, nonce, '0.1')).toBeNull();
  for (const hours of [-48, 0, 23.9]) {
    vi.setSystemTime(1_800_000_000_000 + hours * 3_600_000);
    expect(tryCharge(spending, 'late', 10, '0.001').reason).toContain('Your limit for a day is 1 ETH');
  }
  vi.setSystemTime(1_800_000_000_000 + 24 * 3_600_000);
  expect({ question: tryCharge(spending, 'late', 10, '0.001'), kept: spending.entries.length }).toEqual({
    question: null,
    kept: 1,
  });
});

test('an agreement covers one signature of its own step, at no more than was shown, for ten minutes', () => {
  vi.useFakeTimers();
  const spending = emptySpending();
  const shown = { cost: parseEther('2'), tip: parseGwei('100') };
  const isSigned = (...args) => tryCharge(spending, ...args) === null;
  approveStep(spending, 'a', shown);
  expect({
    otherStep: isSigned('b', 0, '2', '100'),
    dearer: isSigned('a', 0, '2.1', '100'),
    higherTip: isSigned('a', 0, '2', '101'),
    asShown: isSigned('a', 0, '2', '100'),
    sameNonceAgain: isSigned('a', 0, '2', '100'),
    nextNonce: isSigned('a', 1, '2', '100'),
    ordinaryStepAfterwards: isSigned('c', 1, '0.01'),
  }).toEqual({
    otherStep: false,
    dearer: false,
    higherTip: false,
    asShown: true,
    sameNonceAgain: true,
    nextNonce: false,
    ordinaryStepAfterwards: true,
  });
  approveStep(spending, 'd', shown);
  vi.advanceTimersByTime(10 * 60_000);
  expect(isSigned('d', 2, '2', '100')).toBe(false);
});

test('whichever signed transactions a node has mined, no step and no day costs more than its limit', () => {
  const request = fc.record({ step: fc.nat(14), nonce: fc.nat(25), milliEther: fc.nat(130), isMined: fc.boolean() });
  fc.assert(
    fc.property(fc.array(request, { minLength: 40, maxLength: 120 }), (requests) => {
      const spending = emptySpending();
      const signed = requests.filter(
        ({ step, nonce, milliEther }) => !tryCharge(spending, `${step}`, nonce, `${milliEther / 1000}`),
      );
      const mined = [...new Map(signed.filter(({ isMined }) => isMined).map((one) => [one.nonce, one])).values()];
      const total = (some) => some.reduce((sum, { milliEther }) => sum + milliEther, 0);
      expect(total(mined)).toBeLessThanOrEqual(1000);
      for (const { step } of mined) expect(total(mined.filter((one) => one.step === step))).toBeLessThanOrEqual(100);
    }),
  );
});

test.each([
  ['Sepolia', 11155111, '0.15'],
  ['Arbitrum Sepolia', 421614, '0.015'],
  ['Base Sepolia', 84532, '0.015'],
  ['a chain that we do not know', 77, '0.15'],
])("on %s, a node that lies about its price all day can waste only a few days' play", (_, chainId, most) => {
  const spending = emptySpending();
  const signed = Array.from({ length: 400 }, (__, nonce) => ({
    ...charge(`${nonce}`, nonce, '0.001'),
    chainId,
  })).filter((each) => !questionOf(spending, each));
  expect(BigInt(signed.length) * parseEther('0.001')).toBe(parseEther(most));
});

test('a limit that the player chose applies beside the defaults, and a file can only lower either', () => {
  const chosen = { day: String(parseEther('2')) };
  expect(limitsOn(84532, chosen)).toEqual({ tip: String(parseGwei('1')), step: String(parseEther('0.01')), ...chosen });
  expect({
    nothingChosenThere: stricterLimits(84532, chosen, {}),
    higherThanDefault: stricterLimits(84532, chosen, { step: String(parseEther('0.05')) }),
    lower: stricterLimits(84532, chosen, { tip: '7', day: '9' }),
  }).toEqual({ nothingChosenThere: chosen, higherThanDefault: chosen, lower: { tip: '7', day: '9' } });
});

describe("a play account's wallet", () => {
  const chainId = 420105;
  const state = { spending: emptySpending() };
  const wallet = openPlayWallet({
    network: openNetwork({ chainId, name: 'Test', urls: { rpc: 'http://127.0.0.1:1' } }),
    key: privateKeyToAccount(generatePrivateKey()),
    store: { state, update: async (change) => change(state) },
  });
  const transaction = { chainId, nonce: 0, to: STRANGER, gas: 21_000n, maxFeePerGas: 2n, maxPriorityFeePerGas: 1n };
  const payment = { ...transaction, value: 5n };
  const sending = (changes, step = { id: 'a' }) => ({
    kind: 'transaction',
    transaction: { ...transaction, ...changes },
    step,
  });
  const permitFor = (domain) => ({
    kind: 'permit',
    typedData: { domain, types: { A: [{ name: 'a', type: 'bool' }] }, primaryType: 'A', message: { a: true } },
  });
  const operating = (changes) => ({
    kind: 'user-operation',
    chainId,
    operation: {
      ...transaction,
      sender: ACCOUNT,
      nonce: 0n,
      callData: '0x',
      callGasLimit: 1n,
      verificationGasLimit: 1n,
      preVerificationGas: 1n,
      paymaster: STRANGER,
      ...changes,
    },
  });

  test.each([
    ['a transaction', sending({})],
    ['a confirmed payment', sending({ value: 5n }, { id: 'a', payment })],
    ['a permit', permitFor({ chainId, verifyingContract: STRANGER })],
    ['a sponsored operation', operating({})],
  ])('signs %s', async (_, request) => expect(await wallet.signer.sign(request)).toMatch(/^0x[0-9a-f]{130,}$/));

  test.each([
    ['a transaction for another chain', sending({ chainId: 1 }), 'another chain'],
    ['a transaction with ETH that nobody confirmed', sending({ value: 1n }), 'other than the one that you confirmed'],
    ['a payment of another amount', sending({ value: 6n }, { id: 'a', payment }), 'that you confirmed'],
    ['a payment to another address', sending({ value: 5n, to: ACCOUNT }, { id: 'a', payment }), 'that you confirmed'],
    [
      'a payment with a higher fee',
      sending({ value: 5n, maxFeePerGas: 3n }, { id: 'a', payment }),
      'that you confirmed',
    ],
    [
      'a gas price above the limit for a tip',
      sending({ maxFeePerGas: undefined, maxPriorityFeePerGas: undefined, gasPrice: parseGwei('11') }),
      'Above your limit',
    ],
    ['a permit for chain 1', permitFor({ chainId: 1 }), 'another chain'],
    ['a permit for every chain', permitFor({ name: 'ACL' }), 'another chain'],
    ['a permit for the EntryPoint', permitFor({ chainId, verifyingContract: entryPoint08Address }), 'EntryPoint'],
    ['a delegation to a stranger', { kind: 'delegation', address: STRANGER, nonce: 0, chainId }, 'unknown code'],
    [
      'a delegation for every chain',
      { kind: 'delegation', address: zeroAddress, nonce: 0, chainId: 0 },
      'another chain',
    ],
    ['an operation with fees and no paymaster', operating({ paymaster: zeroAddress }), 'nobody else pays'],
    ['an operation that would cost its sponsor 1 ETH', operating({ callGasLimit: 5n * 10n ** 17n }), 'above your'],
  ])('refuses %s', (_, request, message) => expect(wallet.signer.sign(request)).rejects.toThrow(message));

  test('has no way to sign that goes round its signer', async () => {
    await expect(wallet.account.signTransaction(transaction)).rejects.toThrow('refused to sign');
    await expect(wallet.account.signMessage({ message: 'Hello' })).rejects.toThrow('refused to sign');
    await expect(wallet.signTypedData(permitFor({ chainId: 1 }).typedData)).rejects.toThrow('another chain');
    expect({ sign: wallet.account.sign, signAuthorization: wallet.account.signAuthorization }).toEqual({});
  });
});
