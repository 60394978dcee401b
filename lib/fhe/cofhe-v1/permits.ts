import { PermitUtils, type Permit as SdkPermit, SignatureUtils } from '@cofhe/sdk/permits';
import { hashTypedData, zeroAddress, zeroHash } from 'viem';
import { wholeNumberSchema } from '../../base/text/whole-number';
import { addressSchema } from '../../chain/hex';
import type { Network, Wallet } from '../../chain/node/clients';
import { credentialsOf } from '../cofhe/credentials';
import type { Validator } from '../cofhe/revocation';
import { sharedPermitSchema } from '../cofhe/shared-permit';
import { typedDomain } from '../cofhe/task-manager';
import type { SharedPermit } from '../cofhe/version';
import { parseOffer } from '../offer-text';
import type { PermitTerms, SignedPermit } from '../permit';
import { signedPermitSchema } from '../permit';
import { EVERYTHING } from '../scope';

const SDK_TYPES = { own: 'self', shared: 'sharing', received: 'recipient' } as const;

export const DOMAIN_VERSION = '1';

const offerSchema = sharedPermitSchema.extend({
  validatorId: wholeNumberSchema.default(0),
  validatorContract: addressSchema.default(zeroAddress),
});

function fromSdk(permit: SdkPermit, kind: SignedPermit['kind']): SignedPermit {
  const { name, issuer, recipient, expiration, _signedDomain: domain } = permit;
  return signedPermitSchema.parse({
    name,
    kind,
    host: 'cofhe-v1',
    scope: EVERYTHING,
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
    _signedDomain: typedDomain(DOMAIN_VERSION, permit),
  });
}

/**
 * Has the wallet sign a permit for the deployment's own chain and ACL. The SDK's `sign` would take both from the node,
 * which could then get a permit for any other chain.
 */
async function sign({ deployment }: Network, wallet: Wallet, permit: SdkPermit): Promise<SdkPermit> {
  const domain = typedDomain(DOMAIN_VERSION, { chainId: deployment.chainId, acl: deployment.contracts.acl });
  const primaryType = SignatureUtils.getPrimaryType(permit.type);
  const { types, message } = SignatureUtils.getSignatureParams(PermitUtils.getPermission(permit, true), primaryType);
  const signature = await wallet.signTypedData({ domain, types, primaryType, message });
  const field = permit.type === 'recipient' ? 'recipientSignature' : 'issuerSignature';
  return { ...permit, [field]: signature, _signedDomain: domain };
}

/** Makes a sealing key, and has the wallet sign a permit as its issuer. */
export async function signPermit(
  network: Network,
  wallet: Wallet,
  { name, expiration, recipient }: PermitTerms,
  validator: Validator,
): Promise<SignedPermit> {
  const options = { name, expiration, ...validator, issuer: wallet.account.address };
  return recipient
    ? fromSdk(await sign(network, wallet, PermitUtils.createSharing({ ...options, recipient })), 'shared')
    : fromSdk(await sign(network, wallet, PermitUtils.createSelf(options)), 'own');
}

/** Reads the text of a shared permit. It checks the form, and not the signature. */
export function parseShared(text: string): SharedPermit {
  const offer = parseOffer(text, 'cofhe-v1', offerSchema);
  const permission = { ...offer, sealingKey: zeroHash, recipientSignature: '0x', _signedDomain: undefined } as const;
  return {
    ...offer,
    statedDomain: offer._signedDomain,
    hashFor: (domain) =>
      hashTypedData({
        ...SignatureUtils.getSignatureParams(permission, SignatureUtils.getPrimaryType('sharing')),
        domain,
      }),
    accept: async (network, wallet) =>
      fromSdk(await sign(network, wallet, PermitUtils.importShared(offer)), 'received'),
  };
}

/**
 * Writes a shared permit in the SDK's format, which holds no sealing key. The domain is added, so that a recipient on
 * the wrong network can be told which network the permit is for.
 */
export function exportPermit(permit: SignedPermit): string {
  const exported = JSON.parse(PermitUtils.export(toSdk(permit)));
  return JSON.stringify({ ...exported, _signedDomain: typedDomain(DOMAIN_VERSION, permit) }, null, 2);
}
