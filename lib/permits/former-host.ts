// A network can be deployed again on another FHE host of the same chain. The former host goes on honouring the permits
// that were signed for it, so they must stay revocable.

import type { Deployment } from '../chain/deployment';
import { withFheHost } from '../fhe/hosts';
import type { Permit, PermitHolder } from './records';

/** Whether a permit is for another host on this deployment's chain. A devnet's chain has only one host. */
export function isOnFormerHost(
  { chainId, tier, contracts }: Deployment,
  permit: Pick<Permit, 'chainId' | 'acl'>,
): boolean {
  return tier === null && permit.chainId === chainId && permit.acl !== contracts.acl;
}

/** The holder, connected to the host that a permit was signed for. A former host is reached only through the chain. */
export async function onHostOf<Holder extends Pick<PermitHolder, 'network'>>(
  holder: Holder,
  permit: Permit,
): Promise<Holder> {
  const { deployment, reader } = holder.network;
  if (!isOnFormerHost(deployment, permit)) return holder;
  const contracts = { ...deployment.contracts, acl: permit.acl };
  return {
    ...holder,
    network: await withFheHost({ reader, deployment: { ...deployment, host: permit.host, contracts } }),
  };
}
