// An FHE host's owner can close its contracts to some callers, or to all. Any transaction can meet that, whether the
// game, the relayer or a command sends it, so these errors are explained here and not in the hosts' own folders.

import { OperatorError } from '../base/errors';
import { t } from '../base/translate';
import { revertsWith } from './node/failures';

/** Each lockout has fhEVM's error first, and then CoFHE's. */
const LOCKOUTS = [
  {
    errors: ['CallerNotAllowlisted(address)', 'NotOnAccessList(address)'],
    fault: t("The FHE host admits only the contracts on its allow-list, and the game's are not all on it."),
  },
  {
    errors: ['SenderDenied(address)', 'OnDenyList(address)'],
    fault: t("The FHE host has put this account, or one of the game's contracts, on its deny list."),
  },
  { errors: ['EnforcedPause()', 'CofheIsUnavailable()'], fault: t("The FHE host's contracts are switched off.") },
];

/** A message for the player, if a call reverted because the FHE host is closed to its caller. */
export function explainLockout(error: unknown): string | undefined {
  const lockout = LOCKOUTS.find(({ errors }) => revertsWith(error, errors));
  return lockout && new OperatorError(lockout.fault).message;
}
