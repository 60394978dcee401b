// A progress file of version 1 belongs to a deployment that the first release began. Such a deployment is finished with
// that release's contracts and words.

import { type Address, getContractAddress, type Hex } from 'viem';
import { z } from 'zod';
import { planFirstRelease } from '../../../devnet/chain/legacy/plan-first-release';
import type { Plan } from '../../../devnet/chain/plan';
import type { Circuits } from '../../../lib/chain/contracts/blueprint';
import { firstReleaseLeaves } from '../../../lib/chain/contracts/legacy/first-release';
import { listHash } from '../../../lib/chain/contracts/table-layout';
import type { HostName } from '../../../lib/fhe/host-name';
import { HOSTS } from '../../../lib/fhe/hosts';

/** For each contract's name, the nonce that it was created with, or is about to be created with. */
export const noncesSchema = z.record(z.string(), z.int());

type Nonces = z.infer<typeof noncesSchema>;

/** The hash of the word list that a version 1 progress file must name. */
export const firstReleaseListHash = (): Hex => listHash(firstReleaseLeaves());

/** Plans the first release's contracts, as they were built for this FHE host. */
export async function planFirstReleaseOn(host: HostName, relayer: Address, circuits: Circuits): Promise<Plan> {
  const { legacyCode = {} } = await HOSTS[host].load();
  return planFirstRelease(legacyCode, relayer, circuits);
}

/** The address that CREATE gives a contract, if a nonce has been noted for it. */
export function addressByNonce(deployer: Address, nonces: Nonces, contract: string): Address | undefined {
  const nonce = nonces[contract];
  return nonce === undefined ? undefined : getContractAddress({ from: deployer, nonce: BigInt(nonce) });
}

/**
 * Notes the nonce that a contract is about to be created with. Nonces that an earlier run noted and never used are
 * dropped, or this contract could be mistaken for the one that they were noted for.
 */
export function withNonce(nonces: Nonces, contract: string, nonce: number): Nonces {
  const used = Object.entries(nonces).filter(([, other]) => other < nonce);
  return { ...Object.fromEntries(used), [contract]: nonce };
}
