import type { Address } from 'viem';
import { zeroAddress } from 'viem';
import { permitRevokerAbi } from '../../chain/contracts/generated/abis';
import type { Network } from '../../chain/node/clients';
import { isRpcOutage } from '../../chain/node/failures';
import type { Intent } from '../../chain/send/intent';
import type { PermitTerms, SignedPermit } from '../permit';
import type { Credentials } from './credentials';
import { credentialsOf } from './credentials';

const IDS_PER_CALL = 500;

/** The contract that can revoke a permit, and the permit's id there. */
export type Validator = Pick<Credentials, 'validatorContract' | 'validatorId'>;

const revokerOf = ({ deployment }: Network) =>
  ({ address: deployment.contracts.permitRevoker, abi: permitRevokerAbi }) as const;

function readGeneration(network: Network, issuer: Address): Promise<bigint> {
  return network.reader.readContract({ ...revokerOf(network), functionName: 'generation', args: [issuer] });
}

/** Asks a permit's validator, whichever contract that is, whether the permit is revoked. */
export async function isRevoked(
  { reader }: Network,
  { issuer, validatorContract, validatorId }: Validator & { issuer: Address },
): Promise<boolean> {
  if (validatorContract === zeroAddress || validatorId === 0) return false;
  return reader.readContract({
    address: validatorContract,
    abi: permitRevokerAbi,
    functionName: 'disabled',
    args: [issuer, BigInt(validatorId)],
  });
}

/** The validator for a new permit. `PermitRevoker` explains the id's layout. An id of 0 means that there is none. */
export async function validatorFor(
  network: Network,
  issuer: Address,
  { renews, isTemporary }: PermitTerms,
): Promise<Validator> {
  if (isTemporary) return { validatorContract: zeroAddress, validatorId: 0 };
  const validatorContract = network.deployment.contracts.permitRevoker;
  const old = renews && credentialsOf(renews);
  if (old && !(await isRevoked(network, { ...old, issuer })))
    return { validatorContract: old.validatorContract, validatorId: old.validatorId };
  const serial = crypto.getRandomValues(new Uint32Array(1))[0] || 1;
  return { validatorContract, validatorId: Number(await readGeneration(network, issuer)) * 2 ** 32 + serial };
}

/** Finds the revoked permits among these. The deployment's own validator is asked in batches, and others one by one. */
export async function findRevoked<Permit extends SignedPermit>(
  network: Network,
  permits: readonly Permit[],
): Promise<Permit[]> {
  const revoker = revokerOf(network);
  const all = permits.map((permit) => ({ permit, issuer: permit.issuer, ...credentialsOf(permit) }));
  const revoked: typeof all = [];
  for (const issuer of new Set(all.map((each) => each.issuer))) {
    const ours = all.filter((each) => each.issuer === issuer && each.validatorContract === revoker.address);
    while (ours.length > 0) {
      const batch = ours.splice(0, IDS_PER_CALL);
      const args = [issuer, batch.map(({ validatorId }) => BigInt(validatorId))] as const;
      const answers = await network.reader.readContract({ ...revoker, functionName: 'disabledAmong', args });
      revoked.push(...batch.filter((_, index) => answers[index]));
    }
  }
  for (const each of all.filter(({ validatorContract }) => validatorContract !== revoker.address)) {
    // A stranger's validator that reverts must not hide the status of the other permits.
    const answer = await isRevoked(network, each).catch((error: unknown) =>
      isRpcOutage(error) ? Promise.reject(error) : false,
    );
    if (answer) revoked.push(each);
  }
  return revoked.map(({ permit }) => permit);
}

/** The transaction that revokes one permit. Its validator may be that of an earlier deployment on the chain. */
export function revocation(network: Network, permit: SignedPermit): Intent {
  const validator = credentialsOf(permit);
  return {
    call: () => ({
      address: validator.validatorContract,
      abi: permitRevokerAbi,
      functionName: 'revoke',
      args: [validator.validatorId],
    }),
    isDone: () => isRevoked(network, { ...validator, issuer: permit.issuer }),
  };
}

/** The transaction that revokes all of an issuer's permits, by starting a new generation of ids. */
export async function revocationOfAll(network: Network, issuer: Address): Promise<Intent> {
  const generation = await readGeneration(network, issuer);
  return {
    call: () => ({ ...revokerOf(network), functionName: 'revokeAll' }),
    isDone: async () => (await readGeneration(network, issuer)) > generation,
  };
}
