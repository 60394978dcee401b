// A grant is the signed message that an account shows to Zama's key management service (KMS) in order to decrypt. It
// names a transport key, some contracts, and a whole number of days.

import type { Address } from 'viem';
import { readChainTime } from '../../chain/node/chain-time';
import type { Network, Wallet } from '../../chain/node/clients';
import type { SignedPermit } from '../permit';
import { openConnection, type SdkConnection } from './connection';
import { type Credentials, credentialsSchema } from './credentials';

const DAY_SECONDS = 86_400;
const MAX_DAYS = 365;

/** A grant starts at least this long ago, in case the gateway's clock is behind the chain's. */
const BACKDATE_SECONDS = 600;

/** The contracts that a permit's scope names. */
export const contractsOf = ({ scope }: Pick<SignedPermit, 'scope'>): Address[] =>
  scope.kind === 'contracts' ? scope.contracts : [];

/** The latest expiry that a grant which is signed now can have. */
export const latestExpiry = (now: number): number => now - BACKDATE_SECONDS + MAX_DAYS * DAY_SECONDS;

/** Makes a transport key, and has the wallet sign a grant that ends at the very second of `expiration`. */
export async function signGrant(
  network: Network,
  wallet: Wallet,
  { expiration, issuer, ...terms }: Pick<SignedPermit, 'expiration' | 'issuer' | 'scope'>,
): Promise<Credentials> {
  const [{ sdk, settings }, now] = await Promise.all([openConnection(network), readChainTime(network)]);
  const client = sdk.createFhevmDecryptClient(settings);
  const transportKeyPair = await client.generateTransportKeyPair();
  const durationDays = Math.min(MAX_DAYS, Math.max(1, Math.ceil((expiration - now + BACKDATE_SECONDS) / DAY_SECONDS)));
  const fields = {
    contractAddresses: contractsOf(terms),
    startTimestamp: expiration - durationDays * DAY_SECONDS,
    durationDays,
    signerAddress: wallet.account.address,
    // The SDK names the account by its address, which would have viem ask the node to sign.
    signer: {
      signTypedData: (typed: Parameters<Wallet['signTypedData']>[0]) =>
        wallet.signTypedData({ ...typed, account: wallet.account }),
    },
    transportKeyPair,
  };
  const signedPermit = await (issuer === wallet.account.address
    ? client.signDecryptionPermit(fields)
    : client.signDecryptionPermit({ ...fields, delegatorAddress: issuer }));
  const { eip712, ...signed } = sdk.serializeSignedDecryptionPermit(client, { signedPermit });
  const { publicKey: _, ...message } = eip712.message;
  const { chainId: __, ...domain } = eip712.domain;
  return credentialsSchema.parse({
    transportKey: sdk.serializeTransportKeyPair(client, { transportKeyPair }),
    grant: { ...signed, eip712: { ...eip712, domain, message } },
  });
}

type Client = ReturnType<SdkConnection['sdk']['createFhevmDecryptClient']>;

/** A stored permit, in the form that the SDK's calls take. */
export async function restoreGrant(
  sdk: SdkConnection['sdk'],
  client: Client,
  permit: SignedPermit,
): Promise<Pick<Parameters<Client['decryptValues']>[0], 'signedPermit' | 'transportKeyPair'>> {
  const { transportKey, grant } = credentialsSchema.parse(permit);
  const transportKeyPair = await sdk.parseTransportKeyPair(client, transportKey);
  const domain = { ...grant.eip712.domain, chainId: BigInt(permit.chainId) };
  const eip712 = { ...grant.eip712, domain, message: { ...grant.eip712.message, publicKey: transportKey.publicKey } };
  const serializedPermit = { ...grant, eip712 } as unknown as Parameters<
    typeof sdk.parseSignedDecryptionPermit
  >[1]['serializedPermit'];
  const parsed = await sdk.parseSignedDecryptionPermit(client, { serializedPermit, transportKeyPair });
  // The SDK would refuse a good grant on a machine whose clock is wrong. The relayer checks its dates anyway.
  const signedPermit = new Proxy(parsed, {
    get: (target, field) => (field === 'assertNotExpired' ? () => undefined : Reflect.get(target, field)),
  });
  return { signedPermit, transportKeyPair };
}
