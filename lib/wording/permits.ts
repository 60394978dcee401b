import { formatMoment } from '../base/text/format-moment';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import type { PermitRefusal } from '../permits/reasons';
import type { Sentences } from './sentences';
import { sentenceFor } from './sentences';

const SENTENCES: Sentences<PermitRefusal> = {
  'permit-gone': t('This permit has been deleted. Choose another.'),
  'permit-expired': t('This permit has expired. Its issuer can renew it.'),
  'for-another-network': ({ network }) =>
    t('This permit is for another network, and you are on {0}. Choose another.', network),
  'not-the-issuer': t("Only a permit's issuer can renew or revoke it."),
  'not-revocable': t('On this network a permit of your own cannot be revoked. It ends when it expires.'),
  'only-for-recipient': t('A permit that you shared works only for its recipient. Choose one of your own.'),
  'not-shared': t('Only a permit that was made for someone else can be sent.'),
  'not-usable': t('The game can use only a permit of your own that is still in force.'),
  'leaves-game-out': t("This permit's scope leaves the game out. Choose another."),
  'opens-no-board': t("This permit's scope leaves the game out. Ask its issuer for one that opens it."),
  'board-closed': t('Its issuer has revoked this permit, so their board is closed to you.'),

  'expiry-in-past': ({ now }) => t('Choose an expiry in the future. By the chain, it is now {0}.', formatMoment(now)),
  'recipient-is-self': t("That is your own address. Enter the recipient's."),
  'recipient-is-nobody': t("Nobody holds the zero address. Enter the recipient's."),
  'unknown-scope': t("This network's permits cannot have that scope. Choose another."),
  'bad-entry-count': ({ most }) => t('List from 1 to {0} entries for this permit to open.', most),
  'bad-entry': ({ index, problem }) => t('Entry {0} is wrong. {1}', index + 1, problem),

  'already-imported': ({ name }) => t('You already have this permit, as "{0}". There is nothing to import.', name),
  'for-another-account': ({ recipient, player, isOwnAccount }) =>
    t(
      'This permit is for {0}, but you are playing as {1}. {2}',
      shortAddress(recipient),
      shortAddress(player),
      isOwnAccount ? t('Switch account to import it.') : t('Ask its issuer to share one with your address.'),
    ),
  'offer-expired': ({ expiration }) =>
    t('This permit expired on {0}. Ask its issuer to renew it.', formatMoment(expiration)),
  'offer-revoked': t('Its issuer has revoked this permit. Ask for a new one.'),
};

/** Says why a request about a permit was refused. */
export const describePermitReason = (reason: PermitRefusal): string => sentenceFor(SENTENCES, reason);
