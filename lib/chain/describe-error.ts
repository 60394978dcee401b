import { BaseError } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { explainLockout } from './host-lockout';
import { DEVNET_DISK_FULL } from './local-devnet/constants';
import {
  BehindError,
  causesOf,
  hasCode,
  isDeclined,
  isMissingContract,
  isOutOfFunds,
  type NodeFailure,
  nodeFailureOf,
  OutOfFundsError,
  revertName,
} from './node/failures';

const NODE_FAILURE_MESSAGES: Record<Exclude<NodeFailure, 'final'>, string> = {
  down: t('The network is not answering. Check your connection.'),
  busy: t('The network is busy.'),
  behind: new BehindError().message,
  refused: t("The network's node turned a request down."),
};

function safeDetailOf(error: unknown): string {
  if (error instanceof BaseError) return error.shortMessage;
  return error instanceof Error ? error.name : 'unknown error';
}

/**
 * Turns any error into a message for the player. A library's full message is never used, because it can quote the
 * contents of a request.
 */
export function describeError(error: unknown): string {
  const explained = causesOf(error).find((cause) => cause instanceof ExplainedError);
  if (explained) return explained.message;
  if (isDeclined(error)) return t('You declined in MetaMask, so nothing was changed.');
  if (isOutOfFunds(error)) return new OutOfFundsError().message;
  if (hasCode(error, DEVNET_DISK_FULL))
    return t("The devnet's disk is full. Nothing is lost. Free some space on it to go on.");
  const failure = nodeFailureOf(error);
  if (failure && failure !== 'final') return NODE_FAILURE_MESSAGES[failure];
  if (isMissingContract(error))
    return t('That contract is not on this chain. Check the network under Settings, and try again.');
  const lockout = explainLockout(error);
  if (lockout) return lockout;
  const revert = revertName(error);
  if (revert) return t('The contract refused the transaction ({0}). Try again.', revert);
  return t('Something went wrong ({0}). Try again.', safeDetailOf(error).replace(/\.$/, ''));
}
