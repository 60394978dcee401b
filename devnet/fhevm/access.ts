// The checks that Zama's relayer and gateway make before the KMS decrypts.

import type { Address, PublicClient } from 'viem';
import { hashTypedData, recoverAddress, toHex } from 'viem';
import { z } from 'zod';
import { addressSchema, bytes32Schema, type Handle, hexSchema } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';
import { FHE_TYPES, MAX_PROOF_BITS, typeOfCode } from '../../lib/fhe/handle';
import { fieldsOf } from '../eip712';
import { askWithLag } from '../services/lag';
import { bytesSchema, chainIdSchema, refuse } from '../services/service';
import { hostArtifact } from './contracts';
import { KEM_KEY_BYTES } from './kms';
import { decryptionDomain } from './signers';

const SECONDS_PER_DAY = 86_400n;

const GRANT_FIELDS = 'bytes publicKey,address[] contractAddresses';
const VALIDITY_FIELDS = 'uint256 startTimestamp,uint256 durationDays,bytes extraData';
const types = {
  UserDecryptRequestVerification: fieldsOf(`${GRANT_FIELDS},${VALIDITY_FIELDS}`),
  DelegatedUserDecryptRequestVerification: fieldsOf(`${GRANT_FIELDS},address delegatorAddress,${VALIDITY_FIELDS}`),
};

const numberSchema = z
  .string()
  .regex(/^(\d{1,20}|0x[0-9a-f]{1,16})$/i, 'Expected a number in a string')
  .transform(BigInt);
export const chainSchema = z.coerce.number().pipe(chainIdSchema);

function bitsOf(handle: string): number | undefined {
  const type = typeOfCode(Number.parseInt(handle.slice(-4, -2), 16));
  return type && FHE_TYPES[type].bits;
}

const handleSchema = z.string().toLowerCase().pipe(bytes32Schema).refine(bitsOf, 'Expected a handle');
const fitsBitLimit = (handles: string[]): boolean =>
  handles.reduce((bits, handle) => bits + (bitsOf(handle) ?? 0), 0) <= MAX_PROOF_BITS;
const TOO_MANY_BITS = `Expected at most ${MAX_PROOF_BITS} bits`;

/** A request to decrypt public handles. */
export const publicSchema = z.object({
  ciphertextHandles: z.array(handleSchema).min(1).refine(fitsBitLimit, TOO_MANY_BITS),
  extraData: hexSchema,
});

const validitySchema = z.object({
  startTimestamp: numberSchema,
  durationDays: numberSchema.pipe(z.bigint().min(1n).max(365n)),
});
const grantSchema = z.object({
  handleContractPairs: z
    .array(z.object({ handle: handleSchema, contractAddress: addressSchema }))
    .min(1)
    .refine((pairs) => fitsBitLimit(pairs.map(({ handle }) => handle)), TOO_MANY_BITS),
  contractsChainId: chainSchema,
  contractAddresses: z.array(addressSchema).min(1).max(10),
  signature: bytesSchema,
  publicKey: bytesSchema.refine(({ length }) => length >= KEM_KEY_BYTES, 'Expected a transport key'),
  extraData: hexSchema,
});

/** A user's request to decrypt their own handles. */
export const userSchema = grantSchema
  .extend({ requestValidity: validitySchema, userAddress: addressSchema })
  .transform(({ requestValidity, userAddress, ...grant }) => ({
    ...grant,
    ...requestValidity,
    user: userAddress,
    delegatorAddress: undefined,
  }));

/** A delegate's request to decrypt another account's handles. */
export const delegatedSchema = grantSchema
  .extend({ ...validitySchema.shape, delegatorAddress: addressSchema, delegateAddress: addressSchema })
  .transform(({ delegateAddress, ...grant }) => ({ ...grant, user: delegateAddress }));

export type UserRequest = z.infer<typeof userSchema> | z.infer<typeof delegatedSchema>;

function askAcl(reader: PublicClient, functionName: string, ...args: (Address | Handle)[]): Promise<unknown> {
  const call = { address: LOCAL_ADDRESSES.ACL, abi: hostArtifact('ACL').abi, functionName, args };
  return askWithLag(reader, (block) => reader.readContract({ ...call, ...block }));
}

/** Zama's relayer gives this one label for whatever the ACL denies. */
const deny = (message: string): never => refuse(400, message, 'not_allowed_on_host_acl');

/** Denies the request unless a contract has made every handle public. */
export async function checkPublic(reader: PublicClient, handles: readonly Handle[]): Promise<void> {
  for (const handle of handles)
    if (!(await askAcl(reader, 'isAllowedForDecryption', handle)))
      deny(`No contract has made the handle ${handle} public.`);
}

/** Refuses the request unless the user signed its grant, and the grant is in force and names each contract. */
export async function checkGrant(reader: PublicClient, request: UserRequest): Promise<void> {
  const { user, delegatorAddress: delegator, contractAddresses, startTimestamp, durationDays } = request;
  const primaryType = delegator ? 'DelegatedUserDecryptRequestVerification' : 'UserDecryptRequestVerification';
  const message = { ...request, publicKey: toHex(request.publicKey) };
  const hash = hashTypedData({ domain: decryptionDomain(DEVNET_CHAIN_ID), types, primaryType, message });
  // The real gateway runs on another chain and cannot ask a contract wallet, so only ECDSA signatures count.
  const signer = await recoverAddress({ hash, signature: request.signature }).catch(() => undefined);
  if (signer !== user) refuse(400, "The signature is not the user's, for this grant and this network.");

  const { timestamp } = await reader.getBlock({ blockTag: 'pending' });
  if (startTimestamp > timestamp) refuse(400, 'The grant has not yet begun.');
  if (startTimestamp + durationDays * SECONDS_PER_DAY < timestamp) refuse(400, 'The grant has expired.');
  const owner = delegator ?? user;
  if (contractAddresses.includes(owner)) refuse(400, "The values' owner is among the grant's contracts.");

  for (const { contractAddress: contract } of request.handleContractPairs)
    if (!contractAddresses.includes(contract)) refuse(400, `The grant does not name ${contract}.`);
}

/** Denies the request unless the ACL opens every handle to its user. */
export async function checkAllowed(reader: PublicClient, request: UserRequest): Promise<void> {
  const { user, delegatorAddress: delegator } = request;
  for (const { handle, contractAddress: contract } of request.handleContractPairs) {
    const isAllowed = delegator
      ? await askAcl(reader, 'isHandleDelegatedForUserDecryption', delegator, user, contract, handle)
      : (await askAcl(reader, 'persistAllowed', handle, user)) &&
        (await askAcl(reader, 'persistAllowed', handle, contract));
    if (!isAllowed) deny(`The ACL does not open ${handle} to ${user} through ${contract}.`);
  }
}
