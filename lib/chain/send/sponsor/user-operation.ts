// A user operation is put together here, field by field, so that no answer of a sponsor can change what it does.

import {
  type Address,
  encodeFunctionData,
  type Hex,
  isAddress,
  type PrivateKeyAccount,
  type PublicClient,
  zeroAddress,
} from 'viem';
import {
  createBundlerClient,
  createPaymasterClient,
  entryPoint08Abi,
  entryPoint08Address,
  toPackedUserOperation,
  toSimple7702SmartAccount,
  type UserOperation,
} from 'viem/account-abstraction';
import { t } from '../../../base/translate';
import type { Sponsor } from '../../deployment';
import { CLIENT_OPTIONS, rpcTransport, type Wallet } from '../../node/clients';
import { capGas } from '../draw-gas';
import { readFees } from '../fees';
import type { Call, Transfer } from '../intent';
import { encodeCall } from '../sign-transaction';
import { signerOf } from '../signer';
import { authorize, checkDelegate, DELEGATE } from './delegate';
import { SponsorError, sponsorFailure } from './sponsor-error';

export const ENTRY_POINT = { address: entryPoint08Address, abi: entryPoint08Abi } as const;

/** Bundlers fail to estimate much more than this, so a draw with nothing prepared is not offered to one. */
export const MAX_OPERATION_GAS = 5_000_000n;

/** This is more gas than `Simple7702Account` takes to check a signature, or to pass a call on. */
const ACCOUNT_GAS = 60_000n;

/** The account can pay instead, so a sponsor is not waited for long. */
const MAX_TRIES = 2;

export type SponsoredOperation = UserOperation<'0.8'>;

/** What the chain says of an account that is about to send an operation. */
export interface AccountNonces {
  /** The account's nonce at the EntryPoint. */
  nonce: number;
  /** The account's transaction nonce, which its delegation is signed with. Undefined if it has delegated already. */
  delegatesAt: number | undefined;
}

/** A client for a sponsor's ERC-4337 bundler. */
export const bundlerOf = ({ bundler }: Sponsor) =>
  createBundlerClient({ ...CLIENT_OPTIONS, transport: rpcTransport(bundler, MAX_TRIES) });

/** A client for a sponsor's ERC-7677 paymaster service. */
export const paymasterOf = ({ paymaster }: Sponsor) =>
  createPaymasterClient({ transport: rpcTransport(paymaster, MAX_TRIES) });

/** Reads the nonce that the EntryPoint expects in an account's next user operation. */
export async function readOperationNonce(reader: PublicClient, sender: Address, blockNumber?: bigint): Promise<number> {
  return Number(
    await reader.readContract({ ...ENTRY_POINT, functionName: 'getNonce', args: [sender, 0n], blockNumber }),
  );
}

/** viem's description of the delegate, which encodes calls. It is never asked to sign. */
const smartAccountOf = (client: PublicClient, wallet: Wallet) =>
  toSimple7702SmartAccount({ client, owner: wallet.account as PrivateKeyAccount, implementation: DELEGATE });

/** The gas for a call from the account. A call that would revert throws here, just as a plain transaction's does. */
async function gasFor(reader: PublicClient, { account }: Wallet, call: Call): Promise<bigint> {
  const gas = await reader.estimateContractGas({ ...call, gas: undefined, account: account.address });
  return (gas * 103n) / 100n;
}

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

const paymasterParameters = ({ context }: Sponsor, chainId: number) => ({
  chainId,
  entryPointAddress: ENTRY_POINT.address,
  context,
});

/** An operation with its gas limits. `isFinal` is true if the paymaster has agreed to pay for it already. */
interface SponsorOffer {
  operation: SponsoredOperation;
  isFinal: boolean;
}

async function withGasLimits(
  reader: PublicClient,
  chainId: number,
  sponsor: Sponsor,
  draft: SponsoredOperation,
): Promise<SponsorOffer> {
  const stub = await orSponsorFailure(
    paymasterOf(sponsor).getPaymasterStubData({ ...draft, ...paymasterParameters(sponsor, chainId) }),
  );
  const trial = { ...draft, ...paymasterIn(stub) };
  const { callGasLimit: _, verificationGasLimit: __, preVerificationGas: ___, ...withoutLimits } = trial;
  const [estimate, deposit] = await Promise.allSettled([
    orSponsorFailure(
      bundlerOf(sponsor).estimateUserOperationGas({ ...withoutLimits, entryPointAddress: ENTRY_POINT.address }),
    ),
    reader.readContract({ ...ENTRY_POINT, functionName: 'balanceOf', args: [trial.paymaster] }),
  ]);
  if (deposit.status === 'fulfilled' && deposit.value < (draft.callGasLimit + 4n * ACCOUNT_GAS) * draft.maxFeePerGas)
    throw new SponsorError(t('The sponsor has run out of funds.'));
  if (estimate.status === 'rejected') throw estimate.reason;

  const { callGasLimit, verificationGasLimit, preVerificationGas, ...limits } = estimate.value;
  const operation = {
    ...trial,
    // The bundler's node may be behind ours, and take the game for an empty account.
    callGasLimit: BigInt(Math.max(Number(callGasLimit), Number(draft.callGasLimit))),
    verificationGasLimit,
    preVerificationGas,
    paymasterVerificationGasLimit: stub.paymasterVerificationGasLimit ?? limits.paymasterVerificationGasLimit,
    paymasterPostOpGasLimit: stub.paymasterPostOpGasLimit ?? limits.paymasterPostOpGasLimit,
  };
  return { operation, isFinal: stub.isFinal === true };
}

/** Asks the paymaster to agree to pay for an operation, and adds its final data. */
async function withPaymasterData(
  chainId: number,
  sponsor: Sponsor,
  operation: SponsoredOperation,
): Promise<SponsoredOperation> {
  const final = await orSponsorFailure(
    paymasterOf(sponsor).getPaymasterData({ ...operation, ...paymasterParameters(sponsor, chainId) }),
  );
  return {
    ...operation,
    ...paymasterIn(final),
    paymasterVerificationGasLimit: final.paymasterVerificationGasLimit ?? operation.paymasterVerificationGasLimit,
    paymasterPostOpGasLimit: final.paymasterPostOpGasLimit ?? operation.paymasterPostOpGasLimit,
  };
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
  sponsor: Sponsor,
  { nonce, delegatesAt }: AccountNonces,
  [first, ...following]: readonly [Call, ...Call[]],
): Promise<SponsorOffer> {
  const chainId = wallet.chain.id;
  const [account, callGasLimit, fees] = await Promise.all([
    smartAccountOf(reader, wallet),
    gasFor(reader, wallet, first),
    readFees(reader),
    delegatesAt !== undefined && checkDelegate(reader),
  ]);
  if (callGasLimit > MAX_OPERATION_GAS)
    throw new SponsorError(
      t('The sponsor pays only for a prepared word, and none is ready. Try Relayed or a Challenge.'),
    );

  const stubSignature = await account.getStubSignature();
  const delegating = delegatesAt !== undefined && ({ factory: '0x7702', factoryData: '0x' } as const);
  const stubAuthorizationSignature = { r: `0x${'7'.repeat(64)}`, s: `0x${'7'.repeat(64)}`, yParity: 1 } as const;
  return withGasLimits(reader, chainId, sponsor, {
    sender: account.address,
    nonce: BigInt(nonce),
    callData: await account.encodeCalls([first, ...following].map(encodeCall)),
    ...(delegating && {
      ...delegating,
      authorization: { address: DELEGATE, chainId, nonce: delegatesAt, ...stubAuthorizationSignature },
    }),
    // The fees are doubled, as viem does, because an operation waits in the bundler's pool before the chain's.
    maxFeePerGas: 2n * fees.maxFeePerGas,
    maxPriorityFeePerGas: 2n * fees.maxPriorityFeePerGas,
    callGasLimit,
    verificationGasLimit: 0n,
    preVerificationGas: 0n,
    signature: stubSignature,
  });
}

/** Signs what the sponsor has agreed to pay for and, if it is the account's first operation, its delegation. */
export async function signOffer(wallet: Wallet, sponsor: Sponsor, offer: SponsorOffer): Promise<SponsoredOperation> {
  const chainId = wallet.chain.id;
  const signer = signerOf(wallet);
  // The paymaster's agreement uses up budget, so it is not sought for an operation that would not be signed.
  signer.check?.({ kind: 'user-operation', operation: offer.operation, chainId });
  const agreed = offer.isFinal ? offer.operation : await withPaymasterData(chainId, sponsor, offer.operation);
  const authorization = agreed.authorization && (await authorize(wallet, DELEGATE, agreed.authorization.nonce));
  const operation = { ...agreed, authorization };
  return { ...operation, signature: await signer.sign({ kind: 'user-operation', operation, chainId }) };
}

/**
 * Builds a transaction in which the account is its own bundler. Its operation has no fees, and spends the same nonce as
 * a sponsored one would.
 */
export async function selfBundled(reader: PublicClient, wallet: Wallet, nonce: number, call: Call): Promise<Transfer> {
  const [account, gas] = await Promise.all([smartAccountOf(reader, wallet), call.gas ?? gasFor(reader, wallet, call)]);
  const operation = {
    sender: account.address,
    nonce: BigInt(nonce),
    callData: await account.encodeCalls([encodeCall(call)]),
    callGasLimit: gas + ACCOUNT_GAS,
    verificationGasLimit: 2n * ACCOUNT_GAS,
    preVerificationGas: 0n,
    maxFeePerGas: 0n,
    maxPriorityFeePerGas: 0n,
    signature: '0x' as Hex,
  };
  const signature = await signerOf(wallet).sign({ kind: 'user-operation', operation, chainId: wallet.chain.id });
  const args = [[toPackedUserOperation({ ...operation, signature })], account.address] as const;
  const data = encodeFunctionData({ ...ENTRY_POINT, functionName: 'handleOps', args });
  // The EntryPoint succeeds even if the call fails, so a node's estimate could leave the call short of gas.
  return { to: ENTRY_POINT.address, data, gas: capGas((gas * 11n) / 10n + 6n * ACCOUNT_GAS) };
}
