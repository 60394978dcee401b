import { PermitUtils, type Permit as SdkPermit, SignatureUtils } from '@cofhe/sdk/permits';
import { hashTypedData, type TypedDataDomain, zeroHash } from 'viem';
import type { Network, Wallet } from '../../chain/clients';
import type { Domain, PermitTerms, SignedPermit } from '../permit';
import { signedPermitSchema } from '../permit';
import { credentialsOf } from './credentials';
import type { Validator } from './revocation';
import type { SharedPermit } from './shared-permit';

const SDK_TYPES = { own: 'self', shared: 'sharing', received: 'recipient' } as const;

const typedDomain = ({ chainId, acl }: Domain) =>
  ({ name: 'ACL', version: '1', chainId, verifyingContract: acl }) satisfies TypedDataDomain;

function fromSdk(permit: SdkPermit, kind: SignedPermit['kind']): SignedPermit {
  const { name, issuer, recipient, expiration, _signedDomain: domain } = permit;
  return signedPermitSchema.parse({
    name,
    kind,
    chainId: domain?.chainId,
    acl: domain?.verifyingContract,
    issuer,
    recipient,
    expiration,
    ...credentialsOf({ ...permit, sealingKey: permit.sealingPair.serialize() }),
  });
}

/** A permit in the form that the SDK's calls take. */
export function toSdk(permit: SignedPermit): SdkPermit {
  const fields = { ...permit, ...credentialsOf(permit), type: SDK_TYPES[permit.kind] };
  return PermitUtils.deserialize({
    ...fields,
    hash: PermitUtils.getHash(fields),
    sealingPair: fields.sealingKey,
    _signedDomain: typedDomain(permit),
  });
}

/** Makes a sealing key, and has the wallet sign a permit as its issuer. */
export async function signPermit(
  { reader }: Network,
  wallet: Wallet,
  { name, expiration, recipient }: PermitTerms,
  validator: Validator,
): Promise<SignedPermit> {
  const options = { name, expiration, ...validator, issuer: wallet.account.address };
  return recipient
    ? fromSdk(await PermitUtils.createSharingAndSign({ ...options, recipient }, reader, wallet), 'shared')
    : fromSdk(await PermitUtils.createSelfAndSign(options, reader, wallet), 'own');
}

/** Makes a sealing key, and has the wallet sign a shared permit as its recipient. */
export async function signAsRecipient({ reader }: Network, wallet: Wallet, offer: SharedPermit): Promise<SignedPermit> {
  return fromSdk(await PermitUtils.importSharedAndSign(offer, reader, wallet), 'received');
}

/** Whether an offer's issuer signed these very terms for this domain. A contract wallet is asked on chain. */
export function isSignedFor({ reader }: Network, offer: SharedPermit, domain: Domain): Promise<boolean> {
  const permission = { ...offer, sealingKey: zeroHash, recipientSignature: '0x', _signedDomain: undefined } as const;
  const typedData = SignatureUtils.getSignatureParams(permission, SignatureUtils.getPrimaryType('sharing'));
  const hash = hashTypedData({ ...typedData, domain: typedDomain(domain) });
  return reader.verifyHash({ hash, address: offer.issuer, signature: offer.issuerSignature });
}

/** The SDK's export, which holds no sealing key, and the domain, so that a reader can name a wrong network. */
export function exportPermit(permit: SignedPermit): string {
  return JSON.stringify(
    { ...JSON.parse(PermitUtils.export(toSdk(permit))), _signedDomain: typedDomain(permit) },
    null,
    2,
  );
}
