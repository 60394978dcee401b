// This file interprets the failures of Zama's SDK. The SDK exports no error classes and gives most errors the same
// name, so they are recognized by their fields.

import { BaseError } from 'viem';
import { z } from 'zod';
import { ExplainedError, OperatorError, UnreachableError } from '../../base/errors';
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

const failureBodySchema = z.object({ error: z.object({ label: z.string() }) });

/** The SDK calls a body invalid if it does not know its label, and keeps that body only as JSON text. */
function labelIn(bodyJson: unknown): string | undefined {
  try {
    return failureBodySchema.parse(JSON.parse(String(bodyJson))).error.label;
  } catch {
    return undefined;
  }
}

/** Reads where an error of the SDK came from, and what the relayer answered. */
export function failureOf(error: unknown): SdkFailure {
  const { name, contractName, status, relayerApiError, bodyJson } = Object(error);
  const source = contractName === 'ACL' ? 'acl' : String(name).startsWith('Relayer') ? 'relayer' : 'other';
  // When the request for the keys' URLs fails, the status is only in the message.
  const keysStatus = /status: (\d{3}) on \S+\/v2\/keyurl/.exec(String(error))?.[1];
  return {
    source,
    status: keysStatus ? Number(keysStatus) : status,
    label: relayerApiError?.label ?? labelIn(bodyJson),
  };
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

/** What is wrong with Zama's relayer, if it is something that only an operator can mend. */
function operatorFaultOf(cause: unknown): string | undefined {
  const { status, label } = failureOf(cause);
  // An error has a job's id only if the relayer took the request, and then refused a poll for its answer.
  if (status === 401 && Object(cause).jobId)
    return t("Zama's relayer wants an API key on each poll, where its SDK sends none. It needs a proxy that adds one.");
  if (status === 401) return t("Zama's relayer wants an API key, from FHEVM_API_KEY or a proxy that adds one.");
  if (status === 403) return t("Zama's relayer forbids this request. Its API key may be wrong or withdrawn.");
  if (label === 'insufficient_balance' || label === 'insufficient_allowance')
    return t("Zama's relayer has run out of funds for its fees.");
  return label === 'host_chain_id_not_supported' ? t("Zama's relayer does not serve this chain.") : undefined;
}

/** The error to throw if only an operator can mend a failure of the SDK. It is undefined for any other failure. */
export function explainOperatorFault(cause: unknown): OperatorError | undefined {
  const fault = operatorFaultOf(cause);
  return fault ? new OperatorError(fault, { cause }) : undefined;
}

/** The error to throw for a failure that means the same for every request. It is undefined for any other failure. */
export function explainCommonFailure(cause: unknown, route: string, isThrottled: boolean): unknown {
  if (cause instanceof ExplainedError || causesOf(cause).some((each) => each instanceof BaseError)) return cause;
  const { status, label } = failureOf(cause);
  if (isThrottled) return new UnreachableError(t("Zama's relayer is busy."), { cause });
  if (label === 'protocol_paused') return new UnreachableError(t('Zama has paused its network.'), { cause });
  return status === 404 && !label ? new MissingRouteError(route) : explainOperatorFault(cause);
}
