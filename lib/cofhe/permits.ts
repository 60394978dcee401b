import { PermitUtils, type Permit as SdkPermit } from '@cofhe/sdk/permits';
import type { Address } from 'viem';
import type { Network, Wallet } from '../chain/clients';
import { type Permit, permitSchema } from '../permits/permit';

const SDK_TYPES = { own: 'self', shared: 'sharing', received: 'recipient' } as const;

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
    _signedDomain: { name: 'ACL', version: '1', chainId: permit.chainId, verifyingContract: permit.acl },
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
