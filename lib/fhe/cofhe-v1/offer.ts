import { arbSepolia, baseSepolia, sepolia } from '@cofhe/sdk/chains';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Network } from '../../chain/clients';
import type { Domain, Offer } from '../permit';
import { isSignedFor, signAsRecipient } from './permits';
import { isRevoked } from './revocation';
import type { SharedPermit } from './shared-permit';
import { parseSharedPermit } from './shared-permit';

function wrongNetwork({ deployment: { name, chainId: ours } }: Network, chainId: number): ExplainedError {
  const theirs =
    chainId === ours
      ? t('another copy of chain $1, such as an earlier run of the devnet', chainId)
      : t('chain $1', chainId);
  return new ExplainedError(
    t('This permit is for another network: $1. You are on $2. Ask for one that was made there.', theirs, name),
  );
}

async function checkSignature(network: Network, shared: SharedPermit, seen: readonly Domain[]): Promise<void> {
  const { chainId, contracts } = network.deployment;
  const { acl } = contracts;
  if (await isSignedFor(network, shared, { chainId, acl })) return;
  const stated = shared._signedDomain;
  if (stated && (stated.chainId !== chainId || stated.verifyingContract !== acl))
    throw wrongNetwork(network, stated.chainId);
  if (stated)
    throw new ExplainedError(
      t('This permit was altered after it was signed: the signature does not match. Ask for it again.'),
    );
  // The SDK's export names no network, so the signature is tried on the others that we know.
  for (const domain of [...seen, ...[sepolia, arbSepolia, baseSepolia].map(({ id }) => ({ chainId: id, acl }))]) {
    if (await isSignedFor(network, shared, domain)) throw wrongNetwork(network, domain.chainId);
  }
  throw new ExplainedError(
    t(
      'This permit was altered after it was signed, or is for a network that this extension does not know: the signature does not match. Ask for it again.',
    ),
  );
}

/** Reads a shared permit, and refuses it unless its issuer signed it for this network. */
export async function readOffer(network: Network, text: string, seen: readonly Domain[]): Promise<Offer> {
  const shared = parseSharedPermit(text);
  await checkSignature(network, shared, seen);
  return {
    issuer: shared.issuer,
    recipient: shared.recipient,
    expiration: shared.expiration,
    became: ({ issuerSignature }) => issuerSignature === shared.issuerSignature,
    isRevoked: () => isRevoked(network, shared),
    accept: (wallet) => signAsRecipient(network, wallet, shared),
  };
}
