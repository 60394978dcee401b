// What the SDK's failures mean. It exports no error classes and gives most errors one name, so they are known by their fields.

import { BaseError } from 'viem';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { causesOf } from '../../chain/node/failures';
import { MissingRouteError } from '../errors';

export interface SdkFailure {
  /** `acl` is the SDK's own look at the ACL, before it asks the relayer. */
  source: 'acl' | 'relayer' | 'other';
  /** The relayer's status and label, if it answered. */
  status?: number;
  label?: string;
}

export function failureOf(error: unknown): SdkFailure {
  const { name, contractName, status, relayerApiError } = Object(error);
  const source = contractName === 'ACL' ? 'acl' : String(name).startsWith('Relayer') ? 'relayer' : 'other';
  return { source, status, label: relayerApiError?.label };
}

/** Follows one request of the SDK, and ends it after `timeoutMs`. Left alone, the SDK would wait for an hour. */
export function watchRequest(timeoutMs: number, onAnswer: () => void = () => undefined) {
  let [state, hasTimedOut] = ['', false];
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

/** The failures that mean the same for every request. */
export function explainCommon(cause: unknown, route: string, isThrottled: boolean): unknown {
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
