import {
  BaseError,
  ContractFunctionRevertedError,
  HttpRequestError,
  InsufficientFundsError,
  TimeoutError,
  toFunctionSelector,
  WaitForTransactionReceiptTimeoutError,
} from 'viem';
import { DEVNET_STARTING } from './devnet';

/** EIP-1193's code for a prompt that the user turned down. */
const USER_REJECTED = 4001;

/** The host's error for an input that its verifier did not sign. The game's ABI does not list it. */
const INVALID_INPUT_SIGNATURE = toFunctionSelector('InvalidInputSignature(uint256,address)');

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

export function isOutOfFunds(error: unknown): boolean {
  return causesOf(error).some(
    (cause) =>
      cause instanceof InsufficientFundsError ||
      (cause instanceof BaseError && /enough funds/.test(cause.details ?? '')),
  );
}

/** The custom error with which a contract refused a call, by name or else by selector. */
export function revertName(error: unknown): string | undefined {
  const revert = causesOf(error).find((cause) => cause instanceof ContractFunctionRevertedError);
  return revert?.signature === INVALID_INPUT_SIGNATURE
    ? 'InvalidInputSignature'
    : (revert?.data?.errorName ?? revert?.signature);
}
