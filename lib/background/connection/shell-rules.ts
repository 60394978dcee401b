// The rules by which the web page differs from the extension: which networks it plays on, and when it needs a
// password.

import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Deployment } from '../../chain/deployment';
import type { Account } from '../../wallet/account';
import type { Services } from '../services';

/** Throws on the web page, whose content security policy lets it reach no network but its own. */
export function checkMayChangeNetwork({ platform }: Pick<Services, 'platform'>): void {
  if (platform.isWebPage)
    throw new ExplainedError(t('This page plays on one network. Use the extension to play on others.'));
}

/**
 * Whether a network other than the devnet needs a password before its first game, since an account there can hold real
 * ETH. Where a sponsor pays, the web page asks for the password only when the account is about to get some.
 */
export function needsPassword(
  { platform, vault }: Pick<Services, 'platform' | 'vault'>,
  deployment: Deployment,
): boolean {
  return !vault.hasPassword && !(platform.isWebPage && deployment.sponsor);
}

/** Throws if {@link needsPassword}. */
export function checkPasswordIsSet(services: Pick<Services, 'platform' | 'vault'>, deployment: Deployment): void {
  if (needsPassword(services, deployment))
    throw new ExplainedError(
      t('On {0} an account can hold real ETH. Set a password under Settings before you use it.', deployment.name),
    );
}

/** Whether this is the web page with no password, where no key that may hold ETH should be stored yet. */
export const isUnprotectedPage = ({ platform, vault }: Pick<Services, 'platform' | 'vault'>): boolean =>
  Boolean(platform.isWebPage) && !vault.hasPassword;

/**
 * Whether the player may be invited to send ETH to an account. A browser can erase a site's storage, so on the web page
 * that takes a password, and a backup that the player has shown they hold.
 */
export function isFundable({ platform, vault }: Pick<Services, 'platform' | 'vault'>, account: Account): boolean {
  return !platform.isWebPage || account.kind !== 'play' || (vault.hasPassword && account.isBackedUp === true);
}
