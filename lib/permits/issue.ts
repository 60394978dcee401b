import { keepersOf, showcaseOf } from '../chain/contracts/factory';
import { readChainTime } from '../chain/node/chain-time';
import type { Wallet } from '../chain/node/clients';
import type { FheNetwork } from '../fhe/host';
import type { PermitTerms, SignedPermit } from '../fhe/permit';
import { type Scope, scopeOver } from '../fhe/scope';
import type { Permit, PermitHolder } from './records';
import { newPermit } from './records';
import { lastExpiryOf } from './status';

/** The scope of the game's own permit, which opens all of the player's boards and words. */
export const scopeOfGame = ({ host, deployment }: FheNetwork): Scope =>
  scopeOver(host.traits.scopes, keepersOf(deployment));

/** The default scope of a shared permit. It opens only the boards whose words nobody else is playing for. */
export const scopeOfSoloBoards = ({ host, deployment }: FheNetwork): Scope =>
  scopeOver(host.traits.scopes, [showcaseOf(deployment)]);

/** What an issuer chooses for a permit that is to be stored. */
export interface Terms extends PermitTerms {
  renews?: Permit;
}

/** Signs a permit as the holder, and does not save it. */
export async function issuePermit({ network, wallet }: PermitHolder, terms: Terms): Promise<Permit> {
  const permit = newPermit(await network.fhe.signPermit(await wallet(), terms));
  // A host that keeps shares on chain is asked for the last expiry when the list is next checked.
  if (permit.kind !== 'shared' || network.fhe.readLastExpiry) return permit;
  const { renews } = terms;
  return { ...permit, lastExpiry: Math.max(permit.expiration, renews && !renews.revoked ? lastExpiryOf(renews) : 0) };
}

/** Signs a permit for a program that uses it and drops it, and never saves it. */
export async function temporaryPermit(network: FheNetwork, wallet: Wallet, seconds = 3600): Promise<SignedPermit> {
  const expiration = (await readChainTime(network)) + seconds;
  return network.fhe.signPermit(wallet, {
    name: 'Passing',
    expiration,
    scope: scopeOfGame(network),
    isTemporary: true,
  });
}
