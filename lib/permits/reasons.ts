import type { Address } from 'viem';
import { CodedError } from '../base/errors';

/** Why a request about a permit was refused. `lib/wording/permits.ts` has a sentence for each code. */
export type PermitRefusal =
  | { code: 'permit-gone' | 'permit-expired' | 'not-the-issuer' | 'not-revocable' }
  | { code: 'for-another-network'; network: string }
  | { code: 'only-for-recipient' | 'not-shared' | 'not-usable' | 'leaves-game-out' | 'opens-no-board' | 'board-closed' }
  | { code: 'expiry-in-past'; now: number }
  | { code: 'recipient-is-self' | 'recipient-is-nobody' | 'unknown-scope' }
  | { code: 'bad-entry-count'; most: number }
  /** `index` counts from 0, and `problem` is what the entry's parser said. */
  | { code: 'bad-entry'; index: number; problem: string }
  | { code: 'already-imported'; name: string }
  | { code: 'for-another-account'; recipient: Address; player: Address; isOwnAccount: boolean }
  | { code: 'offer-expired'; expiration: number }
  | { code: 'offer-revoked' };

/** A request about a permit was refused. */
export class PermitError extends CodedError<PermitRefusal> {
  override name = 'PermitError';
}
