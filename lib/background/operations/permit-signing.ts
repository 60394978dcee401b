import { zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { formatMoment } from '../../base/text/format-moment';
import { t } from '../../base/translate';
import { keepersOf } from '../../chain/contracts/factory';
import { typedAddressSchema } from '../../chain/hex';
import { readChainTime } from '../../chain/node/chain-time';
import { covers } from '../../fhe/scope';
import { onHostOf } from '../../permits/former-host';
import { importPermit as accept } from '../../permits/import-permit';
import { issuePermit, type Terms } from '../../permits/issue';
import { findPermit, findPermitOn, removePermits } from '../../permits/lookup';
import { activatePermit, activePermit } from '../../permits/own-permit';
import type { Permit } from '../../permits/records';
import { refreshRevocations, revoke } from '../../permits/revocation';
import { isInForce } from '../../permits/status';
import { parseScope, typedScopeSchema } from '../../permits/typed-scope';
import type { Session } from '../../play/session';
import { ensureFunds } from '../../wallet/balance';
import { parseRecipient, recipientSchema } from '../../wallet/recipient';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { expiryFields, nameField, nothing } from './fields';

/** One of our own permits, and a session for the account that issued it. */
async function asIssuer(
  { vault, connect }: Pick<Services, 'vault' | 'connect'>,
  id: string,
): Promise<[Session, Permit]> {
  const permit = findPermit(vault.state, id);
  if (permit.kind === 'received') throw new ExplainedError(t("Only a permit's issuer can renew or revoke it."));
  const session = await onHostOf(await connect(permit.issuer), permit);
  return [session, findPermitOn(session.vault.state, session.network, id)];
}

/** Signs with the expiry that a form gave, once the account can pay for what the host will send. */
async function sign(
  session: Session,
  { expiration, lifetime = 0, ...terms }: Omit<Terms, 'expiration'> & { expiration?: number; lifetime?: number },
): Promise<Permit> {
  const now = await readChainTime(session.network);
  const end = expiration ?? now + lifetime;
  if (end <= now)
    throw new ExplainedError(t('Choose an expiry in the future. By the chain, it is now $1.', formatMoment(now)));
  if (terms.recipient && session.network.host.traits.sharesByTransaction) await ensureFunds(session);
  return issuePermit(session, { ...terms, expiration: end });
}

/** Signs a permit for the active account or, given a recipient, one to share. Returns its id. */
export const createPermit = operation(
  z.object({
    name: nameField,
    ...expiryFields,
    recipient: recipientSchema.optional(),
    scope: typedScopeSchema.optional(),
  }),
  async ({ connect }, terms) => {
    const session = await connect();
    const recipient =
      terms.recipient === undefined ? undefined : parseRecipient(terms.recipient, session.network.deployment);
    if (recipient === session.player) throw new ExplainedError(t("That is your own address. Enter the recipient's."));
    if (recipient === zeroAddress) throw new ExplainedError(t("Nobody holds the zero address. Enter the recipient's."));
    const scope = parseScope(session.network, recipient !== undefined, terms.scope);
    const permit = await sign(session, { ...terms, recipient, scope });
    const now = await readChainTime(session.network);
    await session.vault.update((state) => {
      const current = activePermit(state, permit.acl, permit.issuer);
      state.permits.list.push(permit);
      const servesGame = permit.kind === 'own' && covers(permit.scope, keepersOf(session.network.deployment));
      if (servesGame && !(current && isInForce(current, now))) activatePermit(state, permit);
    });
    return permit.id;
  },
);

/** Replaces a permit with one that has a new expiry. Returns the new one's id. */
export const renewPermit = operation(
  z.object({ id: z.string(), ...expiryFields }),
  async ({ vault, connect }, { id, ...expiry }) => {
    const [session, old] = await asIssuer({ vault, connect }, id);

    const recipient = old.kind === 'shared' ? old.recipient : undefined;
    const permit = await sign(session, { name: old.name, scope: old.scope, ...expiry, recipient, renews: old });
    await session.vault.update((state) => {
      state.permits.list.push(permit);
      if (state.permits.active.includes(id)) activatePermit(state, permit);
      removePermits(state, (other) => other.id === id);
    });
    return permit.id;
  },
);

/** Imports a shared permit for the active account, and returns its name. */
export const importPermit = operation(z.object({ text: z.string() }), async ({ connect }, { text }) => {
  const session = await connect();
  const accounts = session.vault.state.accounts.list.map(({ address }) => address);
  return (await accept(session, text, accounts)).name;
});

export const revokePermit = operation(z.object({ id: z.string() }), async ({ vault, connect }, { id }) => {
  const [session, permit] = await asIssuer({ vault, connect }, id);
  await ensureFunds(session);
  await revoke(session, permit);
});

export const revokeAllPermits = operation(z.object({ issuer: typedAddressSchema }), async ({ connect }, { issuer }) => {
  const session = await connect(issuer);
  await ensureFunds(session);
  await revoke(session);
});

/** Looks on chain for permits that were revoked or changed elsewhere. */
export const checkPermits = query(nothing, async ({ connect }) => refreshRevocations(await connect()));
