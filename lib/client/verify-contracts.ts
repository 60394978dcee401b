import type { DeploymentProfile } from '../chain/contracts/profile';
import { cacheProfile, fetchProfile } from '../chain/contracts/profile';
import { sourceId } from '../chain/deployment';
import { DEVNET_CHAIN_ID } from '../chain/local-devnet/constants';
import { checkProvenance } from '../doctor/provenance';
import type { Provenance } from '../doctor/provenance-verdicts';
import { CHANGED_CONTRACTS } from '../doctor/provenance-verdicts';
import type { FheNetwork } from '../fhe/host';

/** What is known of a deployment's contracts. */
export interface ContractsVerdict extends Provenance, DeploymentProfile {
  /** The `sourceId` of the deployment and its URLs. */
  of: string;
  examinedAt: number;
}

/** A node can make good contracts look bad for a while, so only `verified` is final. */
const UNVERIFIED_LIFETIME_MS = 60_000;

const isStillValid = ({ status, examinedAt }: ContractsVerdict): boolean =>
  status === 'verified' || (status === 'unverified' && Date.now() - examinedAt < UNVERIFIED_LIFETIME_MS);

/**
 * Reaches a verdict on a network's contracts. A devnet may run contracts that the player has changed, so it is marked
 * `unverified` and never refused.
 */
async function examineContracts(network: FheNetwork): Promise<ContractsVerdict> {
  // Any file can claim a tier. The chain's id is in every signature, so nothing that is signed there has value elsewhere.
  const isDevnet = network.deployment.tier !== null && network.deployment.chainId === DEVNET_CHAIN_ID;
  const asked = fetchProfile(network);
  // The profile is not waited for on a public network, so that one request carries all the reads.
  const found = !isDevnet || (await asked).hasListedAnswers ? await checkProvenance(network, asked) : undefined;
  const profile = await asked;
  return {
    of: sourceId(network.deployment),
    examinedAt: Date.now(),
    ...profile,
    ...(found && !(isDevnet && found.status === 'refused') ? found : CHANGED_CONTRACTS),
  };
}

/** The verdict on a network's contracts. The node is asked only if the `last` verdict is no longer valid. */
export async function verifyContracts(network: FheNetwork, last: ContractsVerdict | null): Promise<ContractsVerdict> {
  const verdict = last && isStillValid(last) ? last : await examineContracts(network);
  // The game uses the profile that was examined, whatever the node says of the contracts later.
  if (verdict.status !== 'refused') cacheProfile(network, verdict);
  return verdict;
}
