import { DecryptForTxBuilder, DecryptForViewBuilder, FheTypes, isCofheError } from '@cofhe/sdk';
import { ValidationUtils } from '@cofhe/sdk/permits';
import { parseAbi } from 'viem';
import type { Handle } from '../../chain/hex';
import type { Network } from '../../chain/node/clients';
import { builderBase } from '../cofhe/config';
import { credentialsOf } from '../cofhe/credentials';
import { PERMIT_ERRORS } from '../cofhe/task-manager';
import { type CofheVersion, ServiceAnswerError } from '../cofhe/version';
import { toSdk } from './permits';

// The SDK would refuse a good permit on a machine whose clock is fast. The service goes by the chain's time.
ValidationUtils.isExpired = () => false;

const aclAbi = parseAbi([
  'struct Permission { address issuer; uint64 expiration; address recipient; uint256 validatorId; address validatorContract; bytes32 sealingKey; bytes issuerSignature; bytes recipientSignature; }',
  'function isAllowedWithPermission(Permission permit, uint256 handle) view returns (bool)',
]);

const paramsOf = ({ deployment, reader }: Network, ctHash: Handle) => ({
  ...builderBase(deployment),
  publicClient: reader,
  ctHash,
});

/** Rethrows an error of the SDK, as a {@link ServiceAnswerError} if the service answered with a status. */
function rethrow(cause: unknown): never {
  if (!isCofheError(cause)) throw cause;
  // For a request that has expired, the SDK keeps no status.
  const status = cause.message.includes('request not found') ? 404 : cause.context?.status;
  throw typeof status === 'number' ? new ServiceAnswerError(status, cause.message, { cause }) : cause;
}

export const unseal: CofheVersion['unseal'] = (network, permit, handle, onPoll) =>
  // The type only tells the SDK how to present the number, so any integer type gives it as it is.
  new DecryptForViewBuilder({ ...paramsOf(network, handle), utype: FheTypes.Uint128, permit: toSdk(permit) })
    .onPoll(onPoll)
    .execute()
    .catch(rethrow);

export const decrypt: CofheVersion['decrypt'] = async (network, handle, permit, onPoll) => {
  const builder = new DecryptForTxBuilder(paramsOf(network, handle)).onPoll(onPoll);
  const request = permit ? builder.withPermit(toSdk(permit)) : builder.withoutPermit();
  const { decryptedValue, signature } = await request.execute().catch(rethrow);
  return { value: decryptedValue, signature };
};

export const opens: CofheVersion['opens'] = ({ reader }, permit, handle) => {
  const { sealingKey, validatorId, ...credentials } = credentialsOf(permit);
  const numbers = { expiration: BigInt(permit.expiration), validatorId: BigInt(validatorId) };
  return reader.readContract({
    address: permit.acl,
    abi: [...aclAbi, ...PERMIT_ERRORS],
    functionName: 'isAllowedWithPermission',
    args: [{ ...permit, ...credentials, ...numbers, sealingKey: `0x${sealingKey.publicKey}` }, BigInt(handle)],
  });
};
