import type { State } from '../background/state';
import { ExplainedError } from '../base/errors';
import { shortAddress } from '../base/short-address';
import { formatMoment } from '../base/time';
import { t } from '../base/translate';
import { type Domain, isSignedFor, PUBLIC_CHAIN_IDS, signAsRecipient } from '../fhe/cofhe-v1/permits';
import type { Session } from '../play/session';
import type { Offer } from './offer';
import type { Permit } from './permit';
import { isRevoked } from './revocation';
import { nowInSeconds } from './status';

function wrongNetwork({ network }: Session, chainId: number): ExplainedError {
  const { name, chainId: ours } = network.deployment;
  const theirs =
    chainId === ours
      ? t('another copy of chain $1, such as an earlier run of the devnet', chainId)
      : t('chain $1', chainId);
  return new ExplainedError(
    t('This permit is for another network: $1. You are on $2. Ask for one that was made there.', theirs, name),
  );
}

/** The SDK's export names no network, so a signature that fails here is tried on the others that we know. */
async function findOtherDomain({ vault, network }: Session, offer: Offer): Promise<Domain | undefined> {
  const seen = new Map(vault.state.permits.list.map(({ chainId, acl }) => [acl, { chainId, acl }]));
  const guessed = PUBLIC_CHAIN_IDS.map((chainId) => ({ chainId, acl: network.deployment.contracts.acl }));
  for (const domain of [...seen.values(), ...guessed]) {
    if (await isSignedFor(network, offer, domain)) return domain;
  }
  return undefined;
}

async function checkSignature(session: Session, offer: Offer): Promise<void> {
  const { chainId, contracts } = session.network.deployment;
  if (await isSignedFor(session.network, offer, { chainId, acl: contracts.acl })) return;

  const stated = offer._signedDomain;
  if (stated && (stated.chainId !== chainId || stated.verifyingContract !== contracts.acl))
    throw wrongNetwork(session, stated.chainId);
  const other = stated ? undefined : await findOtherDomain(session, offer);
  if (other) throw wrongNetwork(session, other.chainId);
  throw new ExplainedError(
    stated
      ? t('This permit was altered after it was signed: the signature does not match. Ask for it again.')
      : t(
          'This permit was altered after it was signed, or is for a network that this extension does not know: the signature does not match. Ask for it again.',
        ),
  );
}

function checkIsNew({ permits }: State, offer: Offer): void {
  const twin = permits.list.find(
    ({ kind, issuerSignature }) => kind === 'received' && issuerSignature === offer.issuerSignature,
  );
  if (twin)
    throw new ExplainedError(t('You already have this permit, as "$1". There is nothing to import.', twin.name));
}

/** Checks a shared permit, signs it as its recipient and keeps it. Any refusal comes before the signing. */
export async function importPermit(session: Session, offer: Offer): Promise<Permit> {
  const { vault, network, player } = session;
  await checkSignature(session, offer);
  if (offer.recipient !== player) {
    const isOurs = vault.state.accounts.list.some(({ address }) => address === offer.recipient);
    const advice = isOurs ? t('Switch account to import it.') : t('Ask its issuer to share one with your address.');
    throw new ExplainedError(
      t(
        'This permit is for $1, but you are playing as $2. $3',
        shortAddress(offer.recipient),
        shortAddress(player),
        advice,
      ),
    );
  }
  if (offer.expiration <= nowInSeconds()) {
    throw new ExplainedError(
      t('This permit expired on $1. Ask its issuer to renew it.', formatMoment(offer.expiration)),
    );
  }
  if (await isRevoked(network, offer))
    throw new ExplainedError(t('Its issuer has revoked this permit. Ask for a new one.'));
  checkIsNew(vault.state, offer);

  const permit = await signAsRecipient(network, await session.wallet(), offer);
  await vault.update((state) => {
    checkIsNew(state, offer);
    state.permits.list.push(permit);
  });
  return permit;
}
