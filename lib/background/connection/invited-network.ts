import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { type Deployment, deploymentId } from '../../chain/deployment';
import type { Invitation } from '../../networks/invitation';
import { isLinkFor } from '../../networks/link';
import type { Services } from '../services';
import { findAddedNetwork } from '../state/network-data';
import { findDevnet } from './connect';

type Dependencies = Pick<Services, 'vault' | 'platform'>;

/** What an invitation says of its network: a description, a link's fingerprint, or neither. */
type Invited = Pick<Invitation, 'network' | 'link'>;

/** The current network's deployment. Only the devnet has to be asked for it. */
const findDeployment = async ({ vault, platform }: Dependencies): Promise<Deployment> =>
  findAddedNetwork(vault.state)?.deployment ?? findDevnet(platform);

async function checkIsForPage(services: Dependencies, { network, link }: Invited): Promise<void> {
  const own = await findDeployment(services);
  const isForOther = link ? !isLinkFor(own, link) : network !== null && network.id !== deploymentId(own);
  if (isForOther)
    throw new ExplainedError(
      t(
        'This is for another deployment of FHEordle, or from before a reset. This page plays only on {0}. Ask for a new link.',
        own.name,
      ),
    );
}

async function checkLinkIsKnown(services: Dependencies, { network, link }: Invited): Promise<void> {
  if (network || !link) return;
  const current = await findDeployment(services).catch(() => undefined);
  if (current && isLinkFor(current, link)) return;
  throw new ExplainedError(
    t(
      'This link is for another deployment of FHEordle, or from before a reset. Paste the whole invitation, which can add its network, or open the link in a browser.',
    ),
  );
}

/**
 * Throws if there is no way to an invitation's network. The web page can reach only its own. The extension can add any
 * network that an invitation describes, but a link alone describes none.
 */
export function checkCanReach(services: Dependencies, invited: Invited): Promise<void> {
  return services.platform.isWebPage ? checkIsForPage(services, invited) : checkLinkIsKnown(services, invited);
}
