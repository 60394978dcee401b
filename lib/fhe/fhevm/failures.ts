// This file interprets the failures of Zama's SDK. The SDK exports no error classes and gives most errors the same
// name, so they are recognized by their fields.

import { BaseError } from 'viem';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { causesOf } from '../../chain/node/failures';
import { MissingRouteError } from '../errors';

export interface SdkFailure {
  /** The source is `acl` if the SDK's own check of the ACL failed, before it asked the relayer. */
  source: 'acl' | 'relayer' | 'other';
  /** The relayer's status and label, if it answered. */
  status?: number;
  label?: string;
}

/** Reads where an error of the SDK came from, and what the relayer answered. */
export function failureOf(error: unknown): SdkFailure {
  const { name, contractName, status, relayerApiError } = Object(error);
  const source = contractName === 'ACL' ? 'acl' : String(name).startsWith('Relayer') ? 'relayer' : 'other';
  return { source, status, label: relayerApiError?.label };
}

/** Follows one request of the SDK, and ends it after `timeoutMs`. Left alone, the SDK would wait for an hour. */
export function watchRequest(timeoutMs: number, onAnswer: () => void = () => undefined) {
  let state = '';
  let hasTimedOut = false;
  function onProgress({ type }: { type: string }): void {
    onAnswer();
    if (type === 'timeout') hasTimedOut = true;
    else state = type;
  }
  return {
    options: { timeout: timeoutMs, fetchRetries: 1, onProgress },
    endedInQueue: (): boolean => hasTimedOut && state === 'queued',
    isThrottled: (): boolean => state === 'throttled',
  };
}

/** The error to throw for a failure that means the same for every request. It is undefined for any other failure. */
export function explainCommonFailure(cause: unknown, route: string, isThrottled: boolean): unknown {
  if (cause instanceof ExplainedError || causesOf(cause).some((each) => each instanceof BaseError)) return cause;
  const { status, label } = failureOf(cause);
  if (isThrottled) return new UnreachableError(t("Zama's relayer is busy."), { cause });
  if (status === 401)
    return new ExplainedError(
      t("Zama's relayer wants an API key. Set FHEVM_API_KEY, or reach it through a proxy that adds one."),
      { cause },
    );
  return status === 404 && !label ? new MissingRouteError(route) : undefined;
}
