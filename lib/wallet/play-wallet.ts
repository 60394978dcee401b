// A play account signs without a prompt, on input from a node, a sponsor or a file, and any of those may lie. So its
// key is used only by `sign` below, which checks every request.

import type { LocalAccount } from 'viem';
import { type Address, type Hex, isAddressEqual, type TypedDataDefinition, zeroAddress } from 'viem';
import type { UserOperation } from 'viem/account-abstraction';
import { toAccount } from 'viem/accounts';
import { smaller } from '../base/bigints';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { Network } from '../chain/node/clients';
import { accountWallet, type Wallet } from '../chain/node/clients';
import {
  type ConfirmedPayment,
  type SignRequest,
  signWithKey,
  type UnsignedTransaction,
  type WaitingSteps,
} from '../chain/send/signer';
import { DELEGATE } from '../chain/send/sponsor/delegate';
import { SponsorError } from '../chain/send/sponsor/sponsor-error';
import { ENTRY_POINT, totalGasOf } from '../chain/send/sponsor/user-operation';
import type { Store } from '../vault/layout';
import { type Limits, limitsOn, type Price, whyOverLimit } from './limits';
import { type Charge, checkCharge, recordCharge, type Spending } from './spending';

interface PlayWalletOptions {
  network: Network;
  key: LocalAccount;
  /** The saved state of the deployment's network. */
  store: Store<{ spending: Spending }>;
  waiting?: WaitingSteps;
}

function refuse(what: string): never {
  throw new ExplainedError(t('FHEordle refused to sign {0}. Check this network under Settings.', what));
}

function chainIdOf(request: SignRequest): number {
  if (request.kind === 'transaction') return request.transaction.chainId;
  return request.kind === 'permit' ? Number(request.typedData.domain?.chainId) : request.chainId;
}

function priceOf({ gas, gasPrice, maxFeePerGas = gasPrice, ...fees }: UnsignedTransaction): Price {
  if (maxFeePerGas === undefined) refuse(t('a transaction with no price'));
  return { gas, cost: gas * maxFeePerGas, tip: smaller(fees.maxPriorityFeePerGas ?? maxFeePerGas, maxFeePerGas) };
}

/**
 * Holds a payment to the recipient, amount and fee that the player confirmed. The spending limits do not apply to it.
 */
function checkPayment(transaction: UnsignedTransaction, payment: ConfirmedPayment): void {
  const { cost, tip } = priceOf(transaction);
  const isAsShown =
    transaction.to === payment.to &&
    transaction.value === payment.value &&
    !transaction.data &&
    cost <= payment.gas * payment.maxFeePerGas &&
    tip <= payment.maxPriorityFeePerGas;
  if (!isAsShown) refuse(t('a payment other than the one that you confirmed'));
}

/** A user operation never costs the account anything. The limits on a tip and a step still guard the sponsor's ETH. */
function checkOperation(operation: UserOperation<'0.8'>, limits: Limits): void {
  const { paymaster, maxFeePerGas, maxPriorityFeePerGas } = operation;
  if (maxFeePerGas === 0n) return;
  if (!paymaster || isAddressEqual(paymaster, zeroAddress)) refuse(t('an operation that nobody else pays for'));
  const gas = totalGasOf(operation);
  const price = { gas, cost: gas * maxFeePerGas, tip: smaller(maxPriorityFeePerGas, maxFeePerGas) };
  if (whyOverLimit({ ...limits, day: limits.step }, price, { step: 0n, day: 0n }))
    throw new SponsorError(t('The price is above your spending limits, so the sponsor was not used.'));
}

/** Throws for a request that must not be signed at any price. Returns what to count against the limits, if anything. */
function inspect(request: SignRequest, account: Address, chainId: number, limits: Limits): Charge | undefined {
  if (chainIdOf(request) !== chainId) refuse(t('something for another chain'));
  switch (request.kind) {
    case 'permit':
      // A user operation is typed data too, and must not pass for a permit.
      if (request.typedData.domain?.verifyingContract?.toLowerCase() === ENTRY_POINT.address.toLowerCase())
        refuse(t('a permit for the EntryPoint'));
      return undefined;
    case 'delegation':
      if (request.address !== DELEGATE && request.address !== zeroAddress) refuse(t('a delegation to unknown code'));
      return undefined;
    case 'user-operation':
      checkOperation(request.operation, limits);
      return undefined;
    case 'transaction': {
      const { transaction, step } = request;
      if (step.payment) {
        checkPayment(transaction, step.payment);
        return undefined;
      }
      if (transaction.value) refuse(t('a payment other than the one that you confirmed'));
      return { ...priceOf(transaction), chainId, account, nonce: transaction.nonce, step };
    }
  }
}

/** A wallet for a play account on one network. It signs only for that chain, and only within the spending limits. */
export function openPlayWallet({ network: { deployment, reader }, key, store, waiting }: PlayWalletOptions): Wallet {
  const chargeFor = (request: SignRequest): Charge | undefined =>
    inspect(request, key.address, deployment.chainId, limitsOn(deployment.chainId, store.state.spending.limits));

  async function sign(request: SignRequest): Promise<Hex> {
    const charge = chargeFor(request);
    // The charge is saved before the signature exists, so a background that stops here has counted it.
    if (charge) await store.update(({ spending }) => recordCharge(spending, charge));
    return signWithKey(key, request);
  }

  function check(request: SignRequest): void {
    const charge = chargeFor(request);
    if (charge) checkCharge(store.state.spending, charge);
  }

  // The hosts' SDKs ask a viem account for their permits. That account has no other way to the key.
  const account = toAccount({
    address: key.address,
    signTypedData: (typedData) => sign({ kind: 'permit', typedData: typedData as TypedDataDefinition }),
    signMessage: async () => refuse(t('a plain message')),
    signTransaction: async () => refuse(t('a transaction that belongs to no step')),
  });
  return Object.assign(accountWallet(reader, account), { signer: { sign, check, waiting } });
}
