import { zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { importPermit as accept } from '../../permits/import-permit';
import { issuePermit } from '../../permits/issue';
import { findPermit, findPermitOn, removePermits } from '../../permits/lookup';
import { parseOffer } from '../../permits/offer';
import { activatePermit, activePermit } from '../../permits/own-permit';
import type { Permit } from '../../permits/permit';
import { isRevoked, refreshRevocations, revoke } from '../../permits/revocation';
import { isInForce } from '../../permits/status';
import type { Session } from '../../play/session';
import type { Background } from '../background';
import { connect } from '../connect';
import { operation, query } from '../operation';
import { ensureFunds } from '../sync';
import { addressField, expirationField, nameField, nothing } from './fields';

/** One of our own permits, and a session for the account that issued it. */
async function asIssuer(background: Background, id: string): Promise<[Session, Permit]> {
  const { kind, issuer } = findPermit(background.vault.state, id);
  if (kind === 'received') throw new ExplainedError(t("Only a permit's issuer can renew or revoke it."));
  const session = await connect(background, issuer);
  return [session, findPermitOn(session.vault.state, session.network, id)];
}

/** Signs a permit for the active account or, given a recipient, one to share. Returns its id. */
export const createPermit = operation(
  z.object({ name: nameField, expiration: expirationField, recipient: addressField.optional() }),
  async (background, terms) => {
    const session = await connect(background);
    if (terms.recipient === session.player)
      throw new ExplainedError(t("That is your own address. Enter the recipient's."));
    if (terms.recipient === zeroAddress)
      throw new ExplainedError(t("Nobody holds the zero address. Enter the recipient's."));
    const permit = await issuePermit(session, terms);
    await session.vault.update((state) => {
      const current = activePermit(state, permit.acl, permit.issuer);
      state.permits.list.push(permit);
      if (permit.kind === 'own' && !(current && isInForce(current))) activatePermit(state, permit);
    });
    return permit.id;
  },
);

/** Replaces a permit with one that has a new expiry. Returns the new one's id. */
export const renewPermit = operation(
  z.object({ id: z.string(), expiration: expirationField }),
  async (background, { id, expiration }) => {
    const [session, old] = await asIssuer(background, id);
    // The old copy stays valid wherever it was sent. With the same id, one revocation ends them both.
    const validatorId = (await isRevoked(session.network, old)) ? undefined : old.validatorId;
    const recipient = old.kind === 'shared' ? old.recipient : undefined;
    const permit = await issuePermit(session, { name: old.name, expiration, recipient, validatorId });
    await session.vault.update((state) => {
      state.permits.list.push(permit);
      if (state.permits.active.includes(id)) activatePermit(state, permit);
      removePermits(state, (other) => other.id === id);
    });
    return permit.id;
  },
);

/** Returns the imported permit's name. */
export const importPermit = operation(z.object({ text: z.string() }), async (background, { text }) => {
  const offer = parseOffer(text);
  return (await accept(await connect(background), offer)).name;
});

export const revokePermit = operation(z.object({ id: z.string() }), async (background, { id }) => {
  const [session, permit] = await asIssuer(background, id);
  await ensureFunds(session);
  await revoke(session, permit);
});

export const revokeAllPermits = operation(z.object({ issuer: addressField }), async (background, { issuer }) => {
  const session = await connect(background, issuer);
  await ensureFunds(session);
  await revoke(session);
});

/** Looks on chain for permits that were revoked elsewhere. */
export const checkPermits = query(nothing, async (background) => {
  const { vault, network } = await connect(background);
  return refreshRevocations(vault, network);
});
