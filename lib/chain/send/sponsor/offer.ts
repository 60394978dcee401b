// A user operation is put together here, field by field, so that no answer of a sponsor can change what it does.

import { type Address, type Hex, isAddress, type PublicClient, size, zeroAddress } from 'viem';
import { z } from 'zod';
import { allInOrder } from '../../../base/all-in-order';
import { larger } from '../../../base/bigints';
import { t } from '../../../base/translate';
import type { Wallet } from '../../node/clients';
import { type Fees, readFees } from '../fees';
import type { Call } from '../intent';
import { signerOf } from '../signer';
import { readQuote } from './bundler';
import { authorize, checkDelegate, DELEGATE, estimateDelegationGas, stubAuthorization } from './delegate';
import type { SponsorClient } from './sponsor-client';
import { BundlerRefusal, bundlerFailure, SponsorError, sponsorFailure } from './sponsor-error';
import { ENTRY_POINT, encodeOperation, estimateCallGas, type SponsoredOperation, totalGasOf } from './user-operation';

/** What the chain says of an account that is about to send an operation. */
export interface AccountNonces {
  /** The account's nonce at the EntryPoint. */
  nonce: number;
  /** The account's transaction nonce, which its delegation is signed with. Undefined if it has delegated already. */
  delegatesAt: number | undefined;
}

/** An operation with its gas limits and fees. */
export interface SponsorOffer {
  operation: SponsoredOperation;
  /** The fees that the bundler asks for, which are offered instead if the operation's own are above a limit. */
  leastFees: Fees;
  /** Whether the paymaster has agreed to pay for this very operation already. */
  isFinal: boolean;
}

/**
 * A batch has only the bundler's estimate, which can be exact for the newest block and too low for the next. The
 * EntryPoint charges nothing for this much unused gas.
 */
const BATCH_MARGIN_GAS = 30_000n;

const estimateSchema = z.object({
  callGasLimit: z.bigint(),
  verificationGasLimit: z.bigint(),
  preVerificationGas: z.bigint(),
  paymasterVerificationGasLimit: z.bigint().default(0n),
  paymasterPostOpGasLimit: z.bigint().default(0n),
});

/** A bundler's estimate. Its gas for the calls is given as what it adds to our node's, so that it suits a like call. */
type Estimate = Omit<z.infer<typeof estimateSchema>, 'callGasLimit'> & { extraCallGas: bigint };

/**
 * Takes the paymaster's fields from a sponsor's answer. Without a paymaster, the EntryPoint would take the fees from
 * the account, so such an answer is refused.
 */
function paymasterIn(answer: Partial<SponsoredOperation>): { paymaster: Address; paymasterData: Hex } {
  const { paymaster, paymasterData = '0x' } = answer;
  if (!paymaster || !isAddress(paymaster, { strict: false }) || paymaster === zeroAddress)
    throw new SponsorError(t('The sponsor named no paymaster.'));
  return { paymaster, paymasterData };
}

const orSponsorFailure = <T>(request: Promise<T>): Promise<T> =>
  request.catch((cause: unknown) => Promise.reject(sponsorFailure(cause)));

const paymasterParameters = ({ context }: SponsorClient, chainId: number) => ({
  chainId,
  entryPointAddress: ENTRY_POINT.address,
  context,
});

/**
 * The fees to offer. An operation waits in the bundler's pool before the chain's, so the node's fees are doubled, as
 * viem does. The bundler's are raised by a quarter, since its quote can be a minute old.
 */
function feesToOffer(suggested: Fees, asked: Fees): Fees {
  const raise = (name: 'maxFeePerGas' | 'maxPriorityFeePerGas'): bigint =>
    larger(2n * suggested[name], (asked[name] * 5n) / 4n);
  const maxPriorityFeePerGas = raise('maxPriorityFeePerGas');
  return { maxFeePerGas: larger(raise('maxFeePerGas'), maxPriorityFeePerGas), maxPriorityFeePerGas };
}

async function askForEstimate({ bundler }: SponsorClient, trial: SponsoredOperation): Promise<Estimate> {
  // In an estimate, Rundler takes only 20 bytes for a factory, and Alto only EIP-7702's short marker. Both take none.
  const { sender, nonce, callData, authorization, maxFeePerGas, maxPriorityFeePerGas } = trial;
  const answer = await bundler
    .estimateUserOperationGas({
      sender,
      nonce,
      callData,
      authorization,
      maxFeePerGas,
      maxPriorityFeePerGas,
      ...paymasterIn(trial),
      signature: trial.signature,
      entryPointAddress: ENTRY_POINT.address,
    })
    .catch((cause: unknown) => Promise.reject(bundlerFailure(cause)));
  const estimate = estimateSchema.safeParse(answer).data;
  if (!estimate) throw new BundlerRefusal(t("The sponsor's bundler gave no estimate."));
  const { callGasLimit, ...limits } = estimate;
  // The bundler's node may be behind ours, and take the game for an empty account.
  return { ...limits, extraCallGas: larger(0n, callGasLimit - trial.callGasLimit) };
}

/**
 * Names the operations that one estimate serves for a minute, as it does a game's guesses. A batch is estimated each
 * time, since our node has estimated only its first call. So is a first operation, which stores a nonce.
 */
function kindOf({ nonce, callData, authorization }: SponsoredOperation, calls: readonly Call[]): string | undefined {
  if (calls.length > 1 || authorization || nonce === 0n) return undefined;
  return `${calls[0]?.functionName} in ${size(callData)} bytes`;
}

async function withGasLimits(
  reader: PublicClient,
  chainId: number,
  client: SponsorClient,
  draft: SponsoredOperation,
  kind: string | undefined,
): Promise<Omit<SponsorOffer, 'leastFees'>> {
  const stub = await client.answers.get('stub', async () => {
    const parameters = { ...draft, ...paymasterParameters(client, chainId) };
    const answer = await orSponsorFailure(client.paymaster.getPaymasterStubData(parameters));
    return { ...answer, ...paymasterIn(answer) };
  });
  // A final answer holds for one operation only.
  if (stub.isFinal) client.answers.delete('stub');
  const trial = { ...draft, ...paymasterIn(stub) };
  const ask = (): Promise<Estimate> => askForEstimate(client, trial);
  const [estimate, deposit] = await Promise.allSettled([
    kind ? client.answers.get(kind, ask) : ask(),
    reader.readContract({ ...ENTRY_POINT, functionName: 'balanceOf', args: [trial.paymaster] }),
  ]);
  function checkDeposit(operation: SponsoredOperation): void {
    if (deposit.status === 'fulfilled' && deposit.value < totalGasOf(operation) * operation.maxFeePerGas)
      throw new SponsorError(t('The sponsor has run out of funds.'));
  }
  checkDeposit(trial);
  if (estimate.status === 'rejected') throw estimate.reason;

  const limits = estimate.value;
  const operation = {
    ...trial,
    callGasLimit: draft.callGasLimit + limits.extraCallGas,
    verificationGasLimit: draft.verificationGasLimit + limits.verificationGasLimit,
    // A like call's data can have fewer zeros, which are cheaper than other bytes.
    preVerificationGas: (limits.preVerificationGas * (kind ? 105n : 100n)) / 100n,
    paymasterVerificationGasLimit: stub.paymasterVerificationGasLimit ?? limits.paymasterVerificationGasLimit,
    paymasterPostOpGasLimit: stub.paymasterPostOpGasLimit ?? limits.paymasterPostOpGasLimit,
  };
  checkDeposit(operation);
  return { operation, isFinal: stub.isFinal === true };
}

/**
 * Builds a user operation for some calls, and has the sponsor estimate it. Nothing is signed, and nothing is taken from
 * the sponsor's budget.
 *
 * @throws {SponsorError} If the sponsor cannot or will not pay.
 */
export async function offerToSponsor(
  reader: PublicClient,
  wallet: Wallet,
  client: SponsorClient,
  { nonce, delegatesAt }: AccountNonces,
  calls: readonly [Call, ...Call[]],
): Promise<SponsorOffer> {
  const chainId = wallet.chain.id;
  const delegates = delegatesAt !== undefined;
  const [[fields, callGasLimit, suggested, delegationGas], quote] = await allInOrder(
    Promise.all([
      encodeOperation(reader, wallet, nonce, calls),
      estimateCallGas(reader, wallet, calls[0]),
      readFees(reader),
      delegates ? estimateDelegationGas(reader, wallet) : 0n,
      delegates && checkDelegate(reader),
    ]),
    readQuote(client),
  );
  const { program, fees: asked = suggested } = quote;

  const draft: SponsoredOperation = {
    ...fields,
    ...(delegates && { factory: '0x7702', factoryData: '0x', authorization: stubAuthorization(chainId, delegatesAt) }),
    ...feesToOffer(suggested, asked),
    callGasLimit: larger(callGasLimit, calls[0].bundledGas ?? 0n),
    // Alto gives a bundle its operations' limits, and 40,000 gas for a delegation. Under Amsterdam's rules that is too
    // little, and the bundle reverts. So the delegation's gas is added to this limit, whose unused part costs nothing.
    verificationGasLimit: program === 'Alto' ? delegationGas : 0n,
    preVerificationGas: 0n,
  };
  const { maxFeePerGas, maxPriorityFeePerGas } = asked;
  const { operation, isFinal } = await withGasLimits(reader, chainId, client, draft, kindOf(draft, calls));
  const margin = calls.length > 1 ? BATCH_MARGIN_GAS : 0n;
  return {
    operation: { ...operation, callGasLimit: operation.callGasLimit + margin },
    isFinal,
    leastFees: { maxFeePerGas: larger(maxFeePerGas, maxPriorityFeePerGas), maxPriorityFeePerGas },
  };
}

/**
 * The offer's operation, at fees that the wallet would sign.
 *
 * @throws {SponsorError} If even the fees that the bundler asks for are above a limit.
 */
function withinLimits(wallet: Wallet, { operation, leastFees, isFinal }: SponsorOffer): SponsoredOperation {
  function check(candidate: SponsoredOperation): SponsoredOperation {
    signerOf(wallet).check?.({ kind: 'user-operation', operation: candidate, chainId: wallet.chain.id });
    return candidate;
  }
  try {
    return check(operation);
  } catch (error) {
    if (isFinal || !(error instanceof SponsorError)) throw error;
    return check({ ...operation, ...leastFees });
  }
}

/** Asks the paymaster to agree to pay for an operation, and adds its final data. */
export async function withPaymasterData(
  chainId: number,
  client: SponsorClient,
  operation: SponsoredOperation,
): Promise<SponsoredOperation> {
  const final = await orSponsorFailure(
    client.paymaster.getPaymasterData({ ...operation, ...paymasterParameters(client, chainId) }),
  );
  return {
    ...operation,
    ...paymasterIn(final),
    paymasterVerificationGasLimit: final.paymasterVerificationGasLimit ?? operation.paymasterVerificationGasLimit,
    paymasterPostOpGasLimit: final.paymasterPostOpGasLimit ?? operation.paymasterPostOpGasLimit,
  };
}

/** Signs what the sponsor has agreed to pay for and, if it is the account's first operation, its delegation. */
export async function signOffer(
  wallet: Wallet,
  client: SponsorClient,
  offer: SponsorOffer,
): Promise<SponsoredOperation> {
  const chainId = wallet.chain.id;
  // The paymaster's agreement uses up budget, so it is not sought for an operation that would not be signed.
  const allowed = withinLimits(wallet, offer);
  const agreed = offer.isFinal ? allowed : await withPaymasterData(chainId, client, allowed);
  const authorization = agreed.authorization && (await authorize(wallet, DELEGATE, agreed.authorization.nonce));
  const operation = { ...agreed, authorization };
  return { ...operation, signature: await signerOf(wallet).sign({ kind: 'user-operation', operation, chainId }) };
}
