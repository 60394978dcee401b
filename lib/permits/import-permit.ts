import type { Address } from 'viem';
import { ExplainedError } from '../base/errors';
import { formatMoment } from '../base/text/format-moment';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import { readChainTime } from '../chain/node/chain-time';
import type { PermitOffer } from '../fhe/permit';
import type { Permit, PermitHolder, PermitState } from './records';
import { newPermit } from './records';

function checkIsNew({ permits }: PermitState, offer: PermitOffer): void {
  const duplicate = permits.list.find((permit) => permit.kind === 'received' && offer.became(permit));
  if (duplicate)
    throw new ExplainedError(t('You already have this permit, as "$1". There is nothing to import.', duplicate.name));
}

/**
 * Checks a shared permit, signs it as its recipient and keeps it. Any refusal comes before the signing.
 * `accounts` are all that the extension has.
 */
export async function importPermit(
  { vault, network, player, wallet }: PermitHolder,
  text: string,
  accounts: readonly Address[],
): Promise<Permit> {
  const seen = new Map(vault.state.permits.list.map(({ chainId, acl }) => [acl, { chainId, acl }]));
  const offer = await network.fhe.readOffer(text, [...seen.values()]);
  if (offer.recipient !== player) {
    const advice = accounts.includes(offer.recipient)
      ? t('Switch account to import it.')
      : t('Ask its issuer to share one with your address.');
    throw new ExplainedError(
      t(
        'This permit is for $1, but you are playing as $2. $3',
        shortAddress(offer.recipient),
        shortAddress(player),
        advice,
      ),
    );
  }
  if (offer.expiration <= (await readChainTime(network)))
    throw new ExplainedError(
      t('This permit expired on $1. Ask its issuer to renew it.', formatMoment(offer.expiration)),
    );
  if (await offer.isRevoked()) throw new ExplainedError(t('Its issuer has revoked this permit. Ask for a new one.'));
  checkIsNew(vault.state, offer);
  const permit = newPermit(await offer.accept(await wallet()));
  await vault.update((state) => {
    checkIsNew(state, offer);
    state.permits.list.push(permit);
  });
  return permit;
}
