// These functions classify errors. Each node provider has its own messages and codes, so they are relied on only
// where nothing else tells two failures apart.

import {
  BaseError,
  ContractFunctionRevertedError,
  ContractFunctionZeroDataError,
  decodeErrorResult,
  HttpRequestError,
  InsufficientFundsError,
  MethodNotFoundRpcError,
  RpcRequestError,
  TimeoutError,
  TransactionReceiptNotFoundError,
  toFunctionSelector,
  WaitForTransactionReceiptTimeoutError,
} from 'viem';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { gameAbi } from '../contracts/generated/abis';
import { DEVNET_STARTING } from '../local-devnet/constants';

/** EIP-1193's code for a prompt that the user turned down. */
const USER_REJECTED = 4001;

/** A node has shown that it lacks blocks which we know of. */
export class BehindError extends UnreachableError {
  override name = 'BehindError';

  constructor() {
    super(t("The network's node is behind."));
  }
}

/** The account cannot pay for gas. The work can go on once someone sends the account ETH. */
export class OutOfFundsError extends UnreachableError {
  override name = 'OutOfFundsError';

  /** `cause` says why the sponsor does not pay, and its message is put first. */
  constructor(cause?: Error) {
    super(t('{0} This account has too little ETH for gas. Add funds to go on.', cause?.message ?? '').trim(), {
      cause,
    });
  }
}

/** The player replaced a waiting transaction in their wallet, with one that does something else. */
export class CancelledError extends ExplainedError {
  override name = 'CancelledError';

  constructor() {
    super(t('You cancelled the transaction in MetaMask, so nothing was changed.'));
  }
}

/** An error and all its causes, outermost first. */
export function causesOf(error: unknown): unknown[] {
  const cause = error instanceof Error ? error.cause : undefined;
  return cause ? [error, ...causesOf(cause)] : [error];
}

const isAnyOf = (error: unknown, ...kinds: (abstract new (...args: never[]) => Error)[]): boolean =>
  causesOf(error).some((cause) => kinds.some((kind) => cause instanceof kind));

/** Whether an error, or any of its causes, has this JSON-RPC code. */
export function hasCode(error: unknown, code: number): boolean {
  return causesOf(error).some(
    (cause) => typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === code,
  );
}

function requestErrorIn(error: unknown): RpcRequestError | HttpRequestError | undefined {
  return causesOf(error).find((cause) => cause instanceof RpcRequestError || cause instanceof HttpRequestError);
}

/** How long a node has asked to be left alone. Its `Retry-After` header gives either seconds or a date. */
export function retryAfterMs(error: unknown): number {
  const wait = requestErrorIn(error)?.headers?.get('Retry-After') ?? '';
  const waitMs = /^[\d.]+$/.test(wait) ? Number(wait) * 1000 : Date.parse(wait) - Date.now();
  return Math.max(0, waitMs || 0);
}

/**
 * How a node failed. `refused` is any error of the node's own, which may or may not be temporary. `final` is an answer
 * that every node would give.
 */
export type NodeFailure = 'down' | 'busy' | 'behind' | 'refused' | 'final';

/** The kind of a node's failure. Undefined if the error did not come from a node. */
export function nodeFailureOf(error: unknown): NodeFailure | undefined {
  if (isAnyOf(error, BehindError, TransactionReceiptNotFoundError)) return 'behind';
  if (isDevnetStarting(error) || isAnyOf(error, TimeoutError, WaitForTransactionReceiptTimeoutError)) return 'down';
  const answer = requestErrorIn(error);
  if (!answer) return undefined;
  const { status = 0 } = answer;
  if (status === 429 || status === 503 || hasCode(answer, 429) || retryAfterMs(answer) > 0) return 'busy';
  if (answer instanceof HttpRequestError) return status === 400 || status === 413 ? 'refused' : 'down';
  return isRevert(answer) || answer.code === MethodNotFoundRpcError.code ? 'final' : 'refused';
}

/** Whether a node failed for a reason that has nothing to do with the request. */
export const isRpcOutage = (error: unknown): boolean => ['down', 'busy', 'behind'].includes(nodeFailureOf(error) ?? '');

/** Whether the same request may well work in a moment, with no help from the player. */
export function isTransient(error: unknown): boolean {
  return isAnyOf(error, UnreachableError) || (nodeFailureOf(error) ?? 'final') !== 'final';
}

/** Whether the player turned down a prompt in their wallet, or cancelled a transaction there. */
export const isDeclined = (error: unknown): boolean => hasCode(error, USER_REJECTED) || isAnyOf(error, CancelledError);

export const isDevnetStarting = (error: unknown): boolean => hasCode(error, DEVNET_STARTING);

/** Whether a call was to an address that has no contract. */
export const isMissingContract = (error: unknown): boolean => isAnyOf(error, ContractFunctionZeroDataError);

/** Whether a node's own words, in an error or any of its causes, match a pattern. */
function nodeSays(error: unknown, pattern: RegExp): boolean {
  return causesOf(error).some((cause) => cause instanceof BaseError && pattern.test(cause.details ?? ''));
}

/**
 * Whether an account cannot pay for a transaction. A node can refuse one that the balance seems to cover, as a rollup
 * does when the account cannot pay its fee for data too. No code stands for that, so the node's words are read.
 */
export function isOutOfFunds(error: unknown): boolean {
  return isAnyOf(error, OutOfFundsError, InsufficientFundsError) || nodeSays(error, InsufficientFundsError.nodeMessage);
}

/**
 * Whether a simulated call of one of our contracts ran out of gas. When a contract that it calls runs out, it reverts
 * with no data, which our contracts do for no other reason.
 */
export function isOutOfGas(error: unknown): boolean {
  return nodeSays(error, /out of gas|gas required exceeds/i) || (isRevert(error) && revertName(error) === undefined);
}

/** Whether a contract ran and reverted. A revert has code 3 only if it has data, so the word "revert" also counts. */
export function isRevert(error: unknown): boolean {
  return hasCode(error, 3) || nodeSays(error, /revert/i);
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

/** The data of a revert. A node gives it with its error even if the call had no ABI, as a creation has none. */
function revertDataOf(error: unknown): string | undefined {
  const decoded = causesOf(error).find((cause) => cause instanceof ContractFunctionRevertedError);
  if (decoded) return decoded.raw;
  const answer = causesOf(error).find((cause) => cause instanceof RpcRequestError);
  return typeof answer?.data === 'string' ? answer.data : undefined;
}

/** Whether a contract refused a call with one of these errors, such as `InvalidSigner(address,address)`. */
export function revertsWith(error: unknown, signatures: readonly string[]): boolean {
  const data = revertDataOf(error);
  return signatures.some((signature) => data?.startsWith(toFunctionSelector(signature)));
}
