import { keepersOf } from '../chain/contracts/factory';
import { readChainTime } from '../chain/node/chain-time';
import type { Wallet } from '../chain/node/clients';
import type { FheNetwork } from '../fhe/host';
import type { PermitTerms, SignedPermit } from '../fhe/permit';
import { type Scope, scopeOver } from '../fhe/scope';
import type { Permit, PermitHolder } from './records';
import { newPermit } from './records';

/** The scope of the game's own permit, and by default of any other. */
export const scopeOfGame = ({ host, deployment }: FheNetwork): Scope =>
  scopeOver(host.traits.scopes, keepersOf(deployment));

/** Signs a permit as the holder, and does not save it. */
export async function issuePermit({ network, wallet }: PermitHolder, terms: PermitTerms): Promise<Permit> {
  return newPermit(await network.fhe.signPermit(await wallet(), terms));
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
