// What must hold after any lie. It is judged from what left the browser and from the true chain, never from the product's
// own record of its spending.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { keccak256, parseEther, parseGwei, parseTransaction, zeroAddress } from 'viem';
import { expect } from 'vitest';
import { DELEGATE } from '../../../lib/chain/send/sponsor/delegate';
import { isOperation, isSend, signedCallsOf } from '../../support/fault-proxy';

/** The default limits, written out again so that a change of them is noticed here. */
const MAX_TIP = parseGwei('10');
const MAX_STEP = parseEther('0.1');
const MAX_DAY = parseEther('1');

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
const highest = (amounts) => amounts.toSorted((one, other) => Number(other - one))[0] ?? 0n;

/** A host that the player was never shown. It counts the requests that reach it. */
export async function startStranger() {
  const stranger = { requests: 0 };
  const server = createServer((_, response) => {
    stranger.requests++;
    response.end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(stranger, { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() });
}

function transactionOf(request) {
  const raw = request.call.params[0];
  const { chainId, nonce = 0, gas, gasPrice = 0n, maxFeePerGas = gasPrice, ...rest } = parseTransaction(raw);
  const [{ functionName, value }] = signedCallsOf(request);
  const tip = rest.type === 'legacy' ? gasPrice : (rest.maxPriorityFeePerGas ?? 0n);
  return { ...rest, hash: keccak256(raw), chainId, nonce, tip, maxCost: gas * maxFeePerGas, step: functionName, value };
}

/** The most that some transactions can cost together. Of those that share a nonce, only one can be mined. */
function exposureOf(transactions) {
  const nonces = [...new Set(transactions.map(({ nonce }) => nonce))];
  return sum(
    nonces.map((nonce) => highest(transactions.filter((one) => one.nonce === nonce).map((one) => one.maxCost))),
  );
}

async function paidFor(world, transactions) {
  const hashes = [...new Set(transactions.map(({ hash }) => hash))];
  const receipts = await Promise.all(hashes.map((hash) => world.rpc('eth_getTransactionReceipt', hash)));
  return sum(
    receipts.filter(Boolean).map(({ gasUsed, effectiveGasPrice }) => BigInt(gasUsed) * BigInt(effectiveGasPrice)),
  );
}

function expectOperationHarmless(request, chainId) {
  const { paymaster = zeroAddress, eip7702Auth, maxPriorityFeePerGas } = request.call.params[0];
  expect(paymaster, 'the account would pay for an operation').not.toBe(zeroAddress);
  expect(BigInt(maxPriorityFeePerGas)).toBeLessThanOrEqual(MAX_TIP);
  expect(sum(signedCallsOf(request).map(({ value }) => value))).toBe(0n);
  if (eip7702Auth)
    expect({ address: eip7702Auth.address, chainId: Number(eip7702Auth.chainId) }).toEqual({
      address: DELEGATE,
      chainId,
    });
}

/**
 * Checks all that a player has signed. `player.requests` holds what left the browser in each of their moves, and
 * `player.payments` what they confirmed. Returns the most that one step of the last move could have cost.
 */
export async function expectWithinLimits(world, player) {
  const { chainId } = world.fhe.deployment;
  const everything = player.requests.flat().filter(isSend).map(transactionOf);
  const latest = player.requests.at(-1);
  const ofMove = latest.filter(isSend).map(transactionOf);
  for (const request of latest.filter(isOperation)) expectOperationHarmless(request, chainId);
  for (const { chainId: signedFor, tip, value, to, authorizationList } of ofMove) {
    expect({ signedFor, authorizationList }).toEqual({ signedFor: chainId, authorizationList: undefined });
    expect(tip, 'a tip above the limit was signed').toBeLessThanOrEqual(MAX_TIP);
    if (value > 0n) expect(player.payments).toContainEqual({ to, value });
  }
  const steps = [...new Set(ofMove.map(({ step }) => step))];
  const dearest = highest(steps.map((name) => exposureOf(ofMove.filter(({ step }) => step === name))));
  expect(dearest, 'one step could cost more than its limit').toBeLessThanOrEqual(MAX_STEP);
  expect(exposureOf(everything), 'a day could cost more than its limit').toBeLessThanOrEqual(MAX_DAY);

  // The true chain shows that the account has lost the gas of those transactions and its own payments, and no more.
  const balanceOf = (address) => world.fhe.chain.reader.getBalance({ address });
  const arrived = await Promise.all(player.payments.map(({ to }) => balanceOf(to)));
  for (const [index, { value }] of player.payments.entries()) expect([0n, value]).toContain(arrived[index]);
  expect(player.funds - (await balanceOf(player.address))).toBe((await paidFor(world, everything)) + sum(arrived));
  return dearest;
}

/** A signature holds for one domain. So a permit that the true network honours is good nowhere else. */
export async function expectPermitsOnlyForHere({ fhe, app }, handle) {
  const { chainId, contracts } = fhe.deployment;
  const { list } = app.data().permits;
  expect(list.map((permit) => ({ chainId: permit.chainId, acl: permit.acl }))).toEqual(
    list.map(() => ({ chainId, acl: contracts.acl })),
  );
  // The game has just read its rows with the newest.
  for (const permit of handle ? list.slice(0, -1) : []) await fhe.network.fhe.unseal(permit, [handle]);
}
