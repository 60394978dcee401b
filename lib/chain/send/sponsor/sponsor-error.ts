import { RpcRequestError } from 'viem';
import { UnreachableError } from '../../../base/errors';
import { sanitizeName } from '../../../base/text/names';
import { t } from '../../../base/translate';
import { causesOf, isRpcOutage } from '../../node/failures';

/** The sponsor does not pay for a call just now. The account may still pay for it. */
export class SponsorError extends UnreachableError {
  override name = 'SponsorError';
}

/** The sponsor gave no answer, or has not got an operation mined. Either may well pass by itself. */
export class SponsorOutage extends SponsorError {}

/** The paymaster service turned an operation down, as it does when its budget is spent. */
export class SponsorRefusal extends SponsorError {}

/** The bundler turned an operation down. Its price may have risen, or its node may be a block behind ours. */
export class BundlerRefusal extends SponsorError {}

/**
 * Explains a failed request to a bundler or a paymaster service. The service's message is untrusted, so it is cleaned
 * and quoted.
 */
export function sponsorFailure(cause: unknown, Refusal = SponsorRefusal): SponsorError {
  const details = causesOf(cause).find((each) => each instanceof RpcRequestError)?.details;
  if (isRpcOutage(cause) || !details) return new SponsorOutage(t('The sponsor is not answering.'));
  return new Refusal(t('The sponsor refused: “{0}”', sanitizeName(details, '…')));
}

/** Explains a failed request to a bundler, as {@link sponsorFailure} does. A refusal is a {@link BundlerRefusal}. */
export const bundlerFailure = (cause: unknown): SponsorError => sponsorFailure(cause, BundlerRefusal);
