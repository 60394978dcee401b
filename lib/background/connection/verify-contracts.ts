import { t } from '../../base/translate';
import { askRelease, forgetRelease, keepRelease } from '../../chain/contracts/profile';
import { sourceId } from '../../chain/deployment';
import { forgetChain } from '../../chain/node/clients';
import { traceContracts } from '../../doctor/provenance';
import type { FheNetwork } from '../../fhe/host';
import type { Live } from '../live';
import type { Contracts } from '../view/view';

/** How long an `unverified` verdict is used. On a public network a new one can take 400 blocks to read. */
const UNVERIFIED_LIFETIME_MS = { devnet: 60_000, added: 60 * 60_000 };

/** The devnet is the player's own, and may run contracts that they have changed. So it is labelled, and never refused. */
async function examineContracts(network: FheNetwork, isDevnet: boolean): Promise<Contracts> {
  const release = await askRelease(network);
  const found = release.hasListedAnswers || !isDevnet ? await traceContracts(network, release) : undefined;
  const changed = {
    status: 'unverified',
    detail: t("This devnet runs other contracts or answers than this version's."),
  } as const;
  return {
    of: sourceId(network.deployment),
    examinedAt: Date.now(),
    ...release,
    ...(found && !(isDevnet && found.status === 'refused') ? found : changed),
  };
}

/** A node can make good contracts look bad for a while, so only `verified` is final. */
function stillHolds({ status, examinedAt }: Contracts, isDevnet: boolean): boolean {
  if (status !== 'unverified') return status === 'verified';
  return Date.now() - examinedAt < UNVERIFIED_LIFETIME_MS[isDevnet ? 'devnet' : 'added'];
}

/** The verdict on a network's contracts. It asks the node only if there is none that still holds. */
export async function judgeContracts(live: Live, network: FheNetwork, isDevnet: boolean): Promise<Contracts> {
  const last = live.contractsOf(network.deployment);
  const contracts = last && stillHolds(last, isDevnet) ? last : await examineContracts(network, isDevnet);
  if (contracts !== live.facts.contracts) live.set({ contracts });
  if (contracts.status === 'refused') {
    forgetRelease(network.deployment);
    forgetChain(network.deployment);
  } else {
    // The game goes by the release that was judged, whatever the node says of it later.
    keepRelease(network.deployment, contracts);
  }
  return contracts;
}
