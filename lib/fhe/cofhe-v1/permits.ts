import { arbSepolia, baseSepolia, sepolia } from '@cofhe/sdk/chains';
import { PermitUtils, type Permit as SdkPermit, SignatureUtils } from '@cofhe/sdk/permits';
import { type Address, hashTypedData, type TypedDataDomain, zeroHash } from 'viem';
import type { Network, Wallet } from '../../chain/clients';
import type { Offer } from '../../permits/offer';
import { type Permit, permitSchema } from '../../permits/permit';

const SDK_TYPES = { own: 'self', shared: 'sharing', received: 'recipient' } as const;

/** The public networks that the SDK knows. */
export const PUBLIC_CHAIN_IDS = [sepolia.id, arbSepolia.id, baseSepolia.id];

/** A signature holds for one ACL on one chain. */
export type Domain = Pick<Permit, 'chainId' | 'acl'>;

const typedDomain = ({ chainId, acl }: Domain) =>
  ({ name: 'ACL', version: '1', chainId, verifyingContract: acl }) satisfies TypedDataDomain;

/** What an issuer decides. A `recipient` makes it a permit to share. */
export interface PermitTerms {
  name: string;
  expiration: number;
  validatorId: number;
  validatorContract: Address;
  recipient?: Address;
}

function fromSdk(permit: SdkPermit, kind: Permit['kind']): Permit {
  return permitSchema.parse({
    ...permit,
    id: crypto.randomUUID(),
    kind,
    chainId: permit._signedDomain?.chainId,
    acl: permit._signedDomain?.verifyingContract,
    sealingKey: permit.sealingPair.serialize(),
    revoked: false,
  });
}

/** A permit in the form that the SDK's calls take. */
export function toSdk(permit: Permit): SdkPermit {
  const fields = { ...permit, type: SDK_TYPES[permit.kind] };
  return PermitUtils.deserialize({
    ...fields,
    hash: PermitUtils.getHash(fields),
    sealingPair: permit.sealingKey,
    _signedDomain: typedDomain(permit),
  });
}

/** Makes a sealing key, and has the wallet sign a permit as its issuer. */
export async function signPermit(
  { reader }: Network,
  wallet: Wallet,
  { recipient, ...terms }: PermitTerms,
): Promise<Permit> {
  const options = { ...terms, issuer: wallet.account.address };
  return recipient
    ? fromSdk(await PermitUtils.createSharingAndSign({ ...options, recipient }, reader, wallet), 'shared')
    : fromSdk(await PermitUtils.createSelfAndSign(options, reader, wallet), 'own');
}

/** Makes a sealing key, and has the wallet sign a shared permit as its recipient. */
export async function signAsRecipient({ reader }: Network, wallet: Wallet, offer: Offer): Promise<Permit> {
  return fromSdk(await PermitUtils.importSharedAndSign(offer, reader, wallet), 'received');
}

/** Whether an offer's issuer signed these very terms for this domain. A contract wallet is asked on chain. */
export function isSignedFor({ reader }: Network, offer: Offer, domain: Domain): Promise<boolean> {
  const permission = { ...offer, sealingKey: zeroHash, recipientSignature: '0x', _signedDomain: undefined } as const;
  const typedData = SignatureUtils.getSignatureParams(permission, SignatureUtils.getPrimaryType('sharing'));
  const hash = hashTypedData({ ...typedData, domain: typedDomain(domain) });
  return reader.verifyHash({ hash, address: offer.issuer, signature: offer.issuerSignature });
}

/** The SDK's export, which holds no sealing key, and the domain, so that a reader can name a wrong network. */
export function exportPermit(permit: Permit): string {
  return JSON.stringify(
    { ...JSON.parse(PermitUtils.export(toSdk(permit))), _signedDomain: typedDomain(permit) },
    null,
    2,
  );
}
