import { arbSepolia, baseSepolia, sepolia } from '@cofhe/sdk/chains';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Network } from '../../chain/node/clients';
import { wrongNetworkError } from '../offer-text';
import type { PermitDomain, PermitOffer } from '../permit';
import { isRevoked } from './revocation';
import { typedDomain } from './task-manager';
import type { CofheVersion, SharedPermit } from './version';

async function checkSignature(
  { domainVersion }: CofheVersion,
  network: Network,
  shared: SharedPermit,
  seen: readonly PermitDomain[],
): Promise<void> {
  // `verifyHash` asks the chain, so it also works for an issuer that is a contract wallet.
  const isSignedFor = (domain: PermitDomain): Promise<boolean> =>
    network.reader.verifyHash({
      hash: shared.hashFor(typedDomain(domainVersion, domain)),
      address: shared.issuer,
      signature: shared.issuerSignature,
    });
  const { chainId, contracts } = network.deployment;
  const { acl } = contracts;
  if (await isSignedFor({ chainId, acl })) return;
  const { statedDomain } = shared;
  if (statedDomain && (statedDomain.chainId !== chainId || statedDomain.verifyingContract !== acl))
    throw wrongNetworkError(network.deployment, statedDomain.chainId);
  if (statedDomain)
    throw new ExplainedError(
      t('This permit was altered after it was signed: the signature does not match. Ask for it again.'),
    );
  // The SDK's export names no network, so the signature is tried on the others that we know.
  for (const domain of [...seen, ...[sepolia, arbSepolia, baseSepolia].map(({ id }) => ({ chainId: id, acl }))]) {
    if (await isSignedFor(domain)) throw wrongNetworkError(network.deployment, domain.chainId);
  }
  throw new ExplainedError(
    t(
      'This permit was altered after it was signed, or is for a network that this extension does not know: the signature does not match. Ask for it again.',
    ),
  );
}

/** Reads a shared permit, and refuses it unless its issuer signed it for this network. */
export async function readOffer(
  version: CofheVersion,
  network: Network,
  text: string,
  seen: readonly PermitDomain[],
): Promise<PermitOffer> {
  const shared = version.parseShared(text);
  await checkSignature(version, network, shared, seen);
  return {
    issuer: shared.issuer,
    recipient: shared.recipient,
    expiration: shared.expiration,
    became: ({ issuerSignature }) => issuerSignature === shared.issuerSignature,
    isRevoked: () => isRevoked(network, shared),
    accept: (wallet) => shared.accept(network, wallet),
  };
}
