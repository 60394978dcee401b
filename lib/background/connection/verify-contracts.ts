import { t } from '../../base/translate';
import { cacheProfile, fetchProfile, forgetProfile } from '../../chain/contracts/profile';
import { sourceId } from '../../chain/deployment';
import { forgetChain } from '../../chain/node/clients';
import { checkProvenance } from '../../doctor/provenance';
import type { FheNetwork } from '../../fhe/host';
import type { RuntimeState } from '../runtime-state';
import type { ContractsVerdict } from '../view/view';

/** How long an `unverified` verdict is reused. On a public network, a new verdict can mean reading 400 blocks. */
const UNVERIFIED_LIFETIME_MS = { devnet: 60_000, added: 60 * 60_000 };

/**
 * Reaches a verdict on a network's contracts. A devnet may run contracts that the player has changed, so it is marked
 * `unverified` and never refused.
 */
async function examineContracts(network: FheNetwork, isDevnet: boolean): Promise<ContractsVerdict> {
  const asked = fetchProfile(network);
  // The profile is not waited for on a public network, so that one request carries all the reads.
  const found = !isDevnet || (await asked).hasListedAnswers ? await checkProvenance(network, asked) : undefined;
  const profile = await asked;
  const changed = {
    status: 'unverified',
    detail: t("This devnet runs other contracts or answers than this version's."),
  } as const;
  return {
    of: sourceId(network.deployment),
    examinedAt: Date.now(),
    ...profile,
    ...(found && !(isDevnet && found.status === 'refused') ? found : changed),
  };
}

/** A node can make good contracts look bad for a while, so only `verified` is final. */
function isStillValid({ status, examinedAt }: ContractsVerdict, isDevnet: boolean): boolean {
  if (status !== 'unverified') return status === 'verified';
  return Date.now() - examinedAt < UNVERIFIED_LIFETIME_MS[isDevnet ? 'devnet' : 'added'];
}

/** The verdict on a network's contracts. The node is asked only if the last verdict is no longer valid. */
export async function verifyContracts(
  runtime: RuntimeState,
  network: FheNetwork,
  isDevnet: boolean,
): Promise<ContractsVerdict> {
  const last = runtime.contractsOf(network.deployment);
  const contracts = last && isStillValid(last, isDevnet) ? last : await examineContracts(network, isDevnet);
  if (contracts !== runtime.facts.contracts) runtime.set({ contracts });
  if (contracts.status === 'refused') {
    forgetProfile(network.deployment);
    forgetChain(network.deployment);
  } else {
    // The game uses the profile that was examined, whatever the node says of the contracts later.
    cacheProfile(network.deployment, contracts);
  }
  return contracts;
}
