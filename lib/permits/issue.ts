import type { Address } from 'viem';
import { permitRevokerAbi } from '../chain/abis';
import { signPermit } from '../cofhe/permits';
import type { Session } from '../play/session';
import type { Permit } from './permit';

export interface NewPermit {
  name: string;
  expiration: number;
  recipient?: Address;
}

/** Signs a permit that its issuer can later revoke. `PermitRevoker` explains the id. */
export async function issuePermit({ network, player, wallet }: Session, terms: NewPermit): Promise<Permit> {
  const validatorContract = network.deployment.contracts.permitRevoker;
  const generation = await network.reader.readContract({
    address: validatorContract,
    abi: permitRevokerAbi,
    functionName: 'generation',
    args: [player],
  });
  // An id of 0 would mean that the permit has no validator.
  const serial = crypto.getRandomValues(new Uint32Array(1))[0] || 1;
  return signPermit(network, await wallet(), {
    ...terms,
    validatorContract,
    validatorId: Number(generation) * 2 ** 32 + serial,
  });
}
