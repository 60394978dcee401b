import {
  BaseError,
  ContractFunctionRevertedError,
  ContractFunctionZeroDataError,
  decodeErrorResult,
  HttpRequestError,
  InsufficientFundsError,
  LimitExceededRpcError,
  NonceTooHighError,
  NonceTooLowError,
  TimeoutError,
  toFunctionSelector,
  WaitForTransactionReceiptTimeoutError,
} from 'viem';
import { gameAbi } from './abis';
import { DEVNET_STARTING } from './devnet';

/** EIP-1193's code for a prompt that the user turned down. */
const USER_REJECTED = 4001;

/** An error and all its causes, outermost first. */
export function causesOf(error: unknown): unknown[] {
  const cause = error instanceof Error ? error.cause : undefined;
  return cause ? [error, ...causesOf(cause)] : [error];
}

/** Whether an error, or any of its causes, has this JSON-RPC code. */
export function hasCode(error: unknown, code: number): boolean {
  return causesOf(error).some(
    (cause) => typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === code,
  );
}

export const isDeclined = (error: unknown): boolean => hasCode(error, USER_REJECTED);

export const isStarting = (error: unknown): boolean => hasCode(error, DEVNET_STARTING);

/** Whether the chain's node gave no answer, or none yet. */
export function isRpcOutage(error: unknown): boolean {
  const kinds = [HttpRequestError, TimeoutError, WaitForTransactionReceiptTimeoutError];
  return isStarting(error) || causesOf(error).some((cause) => kinds.some((kind) => cause instanceof kind));
}

/** Whether the node turned a request down for now: it is busy, or the account's nonce has just moved. */
export function isPassingRefusal(error: unknown): boolean {
  const kinds = [LimitExceededRpcError, NonceTooLowError, NonceTooHighError];
  const isKnown = (cause: unknown): boolean =>
    cause instanceof BaseError && /known transaction|replacement transaction underpriced/i.test(cause.details ?? '');
  return (
    hasCode(error, 429) ||
    causesOf(error).some((cause) => isKnown(cause) || kinds.some((kind) => cause instanceof kind))
  );
}

/** Whether a call was to an address that has no contract. */
export function isMissingContract(error: unknown): boolean {
  return causesOf(error).some((cause) => cause instanceof ContractFunctionZeroDataError);
}

export function isOutOfFunds(error: unknown): boolean {
  return causesOf(error).some(
    (cause) =>
      cause instanceof InsufficientFundsError ||
      (cause instanceof BaseError && /enough funds/.test(cause.details ?? '')),
  );
}

/** Whether a contract ran and refused, with or without a reason. A node's own failure is not that. */
export function isRevert(error: unknown): boolean {
  return causesOf(error).some((cause) => cause instanceof BaseError && /revert/i.test(cause.details ?? ''));
}

/** The custom error with which a contract refused a call, by name or else by selector. */
export function revertName(error: unknown): string | undefined {
  const revert = causesOf(error).find((cause) => cause instanceof ContractFunctionRevertedError);
  if (!revert?.raw || revert.raw === '0x') return undefined;
  try {
    // A game's errors also pass through the factory, whose ABI does not list them.
    return revert.data?.errorName ?? decodeErrorResult({ abi: gameAbi, data: revert.raw }).errorName;
  } catch {
    return revert.signature;
  }
}

/** Whether a contract refused a call with one of these errors, such as `InvalidSigner(address,address)`. */
export function revertsWith(error: unknown, signatures: readonly string[]): boolean {
  const revert = causesOf(error).find((cause) => cause instanceof ContractFunctionRevertedError);
  return signatures.some((signature) => revert?.raw?.startsWith(toFunctionSelector(signature)));
}
