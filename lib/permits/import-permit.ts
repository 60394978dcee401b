import type { Address } from 'viem';
import { readChainTime } from '../chain/node/chain-time';
import type { PermitOffer } from '../fhe/permit';
import { PermitError } from './reasons';
import type { Permit, PermitHolder, PermitState } from './records';
import { newPermit } from './records';

function checkIsNew({ permits }: PermitState, offer: PermitOffer): void {
  const duplicate = permits.list.find((permit) => permit.kind === 'received' && offer.became(permit));
  if (duplicate) throw new PermitError({ code: 'already-imported', name: duplicate.name });
}

/**
 * Checks a shared permit, signs it as its recipient and keeps it. Any refusal comes before the signing.
 * `accounts` are the holder's others, for one of which the permit may be meant.
 */
export async function importPermit(
  { store, network, player, wallet }: PermitHolder,
  text: string,
  accounts: readonly Address[] = [],
): Promise<Permit> {
  const seen = new Map(store.state.permits.list.map(({ chainId, acl }) => [acl, { chainId, acl }]));
  const offer = await network.fhe.readOffer(text, [...seen.values()]);
  if (offer.recipient !== player) {
    const { recipient } = offer;
    throw new PermitError({
      code: 'for-another-account',
      recipient,
      player,
      isOwnAccount: accounts.includes(recipient),
    });
  }
  if (offer.expiration <= (await readChainTime(network)))
    throw new PermitError({ code: 'offer-expired', expiration: offer.expiration });
  if (await offer.isRevoked()) throw new PermitError({ code: 'offer-revoked' });
  checkIsNew(store.state, offer);
  const permit = newPermit(await offer.accept(await wallet()));
  await store.update((state) => {
    checkIsNew(state, offer);
    state.permits.list.push(permit);
  });
  return permit;
}
