import { type PermitTerms, signPermit } from '../fhe/cofhe-v1/permits';
import type { Session } from '../play/session';
import type { Permit } from './permit';
import { readGeneration } from './revocation';

export type NewPermit = Omit<PermitTerms, 'validatorContract' | 'validatorId'> & { validatorId?: number };

/** `PermitRevoker` explains the layout. An id of 0 would mean that the permit has no validator. */
async function newValidatorId({ network, player }: Session): Promise<number> {
  return Number(await readGeneration(network, player)) * 2 ** 32 + (crypto.getRandomValues(new Uint32Array(1))[0] || 1);
}

/** Signs a permit that its issuer can later revoke. */
export async function issuePermit(session: Session, terms: NewPermit): Promise<Permit> {
  const validatorId = terms.validatorId ?? (await newValidatorId(session));
  const validatorContract = session.network.deployment.contracts.permitRevoker;
  return signPermit(session.network, await session.wallet(), { ...terms, validatorContract, validatorId });
}
