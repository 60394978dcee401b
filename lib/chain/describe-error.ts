import { BaseError } from 'viem';
import { ExplainedError, UnreachableError } from '../base/errors';
import { t } from '../base/translate';
import {
  causesOf,
  isDeclined,
  isMissingContract,
  isOutOfFunds,
  isPassingRefusal,
  isRpcOutage,
  revertName,
} from './failures';

/** Whether the same request may well work in a moment, with no help from the player. */
export function isTransient(error: unknown): boolean {
  return (
    isRpcOutage(error) || isPassingRefusal(error) || causesOf(error).some((cause) => cause instanceof UnreachableError)
  );
}

/** Words for the player. A library's full message is never used: it can quote a request's contents. */
export function describeError(error: unknown): string {
  const explained = causesOf(error).find((cause) => cause instanceof ExplainedError);
  if (explained) return explained.message;
  if (isDeclined(error)) return t('You declined in MetaMask, so nothing was changed.');
  if (isRpcOutage(error))
    return t('The network is not answering. If it is the local devnet, start it with "npm run devnet".');
  if (isPassingRefusal(error)) return t('The network is busy.');
  if (isOutOfFunds(error))
    return t('This account has too little ETH for gas. Send some to its address, under Settings, and try again.');
  if (isMissingContract(error))
    return t('That contract is not on this chain. Check the network under Settings, and try again.');
  const revert = revertName(error);
  if (revert) return t('The contract refused the transaction ($1). Try again.', revert);
  const detail =
    error instanceof BaseError ? error.shortMessage : error instanceof Error ? error.name : 'unknown error';
  return t('Something went wrong ($1). Try again.', detail.replace(/\.$/, ''));
}
