import { type Address, zeroAddress } from 'viem';
import { permitRevokerAbi } from '../chain/abis';
import type { Network } from '../chain/clients';
import { isRpcOutage } from '../chain/failures';
import { transact } from '../chain/transact';
import type { Session } from '../play/session';
import type { Permit } from './permit';
import { isInForce } from './status';

const IDS_PER_CALL = 500;

type Validated = Pick<Permit, 'issuer' | 'validatorContract' | 'validatorId'>;

/** Asks a permit's validator, whichever contract that is. */
export async function isRevoked(
  { reader }: Network,
  { issuer, validatorContract, validatorId }: Validated,
): Promise<boolean> {
  if (validatorContract === zeroAddress || validatorId === 0) return false;
  return reader.readContract({
    address: validatorContract,
    abi: permitRevokerAbi,
    functionName: 'disabled',
    args: [issuer, BigInt(validatorId)],
  });
}

export function readGeneration({ reader, deployment }: Network, issuer: Address): Promise<bigint> {
  return reader.readContract({
    address: deployment.contracts.permitRevoker,
    abi: permitRevokerAbi,
    functionName: 'generation',
    args: [issuer],
  });
}

async function findRevoked(network: Network, permits: readonly Permit[]): Promise<Permit[]> {
  const address = network.deployment.contracts.permitRevoker;
  const revoked: Permit[] = [];
  for (const issuer of new Set(permits.map((permit) => permit.issuer))) {
    const ours = permits.filter((permit) => permit.issuer === issuer && permit.validatorContract === address);
    while (ours.length > 0) {
      const batch = ours.splice(0, IDS_PER_CALL);
      const args = [issuer, batch.map(({ validatorId }) => BigInt(validatorId))] as const;
      const answers = await network.reader.readContract({
        address,
        abi: permitRevokerAbi,
        functionName: 'disabledAmong',
        args,
      });
      revoked.push(...batch.filter((_, index) => answers[index]));
    }
  }
  for (const permit of permits.filter(({ validatorContract }) => validatorContract !== address)) {
    // A stranger's validator that reverts must not hide the status of the other permits.
    const answer = await isRevoked(network, permit).catch((error: unknown) =>
      isRpcOutage(error) ? Promise.reject(error) : false,
    );
    if (answer) revoked.push(permit);
  }
  return revoked;
}

/** Asks the chain about every permit that we still think is in force on it, and marks the revoked. */
export async function refreshRevocations(vault: Session['vault'], network: Network): Promise<void> {
  const candidates = vault.state.permits.list.filter(
    (permit) => permit.acl === network.deployment.contracts.acl && isInForce(permit),
  );
  const ids = new Set((await findRevoked(network, candidates)).map(({ id }) => id));
  if (ids.size === 0) return;
  await vault.update(({ permits }) => {
    for (const permit of permits.list) permit.revoked ||= ids.has(permit.id);
  });
}

/** Revokes one of the player's permits on chain or, given none, all of them. */
export async function revoke({ vault, network, player, wallet }: Session, permit?: Permit): Promise<void> {
  const contract = { address: network.deployment.contracts.permitRevoker, abi: permitRevokerAbi };
  const generation = await readGeneration(network, player);
  await transact(
    network.reader,
    await wallet(),
    permit
      ? {
          call: () => ({ ...contract, functionName: 'revoke', args: [permit.validatorId] }),
          isDone: () => isRevoked(network, permit),
        }
      : {
          call: () => ({ ...contract, functionName: 'revokeAll' }),
          isDone: async () => (await readGeneration(network, player)) > generation,
        },
  );
  await refreshRevocations(vault, network);
}
