import { zeroAddress } from 'viem';
import type { z } from 'zod';
import { keepersOf } from '../../chain/contracts/factory';
import type { Handle } from '../../chain/hex';
import { readChainTime } from '../../chain/node/chain-time';
import type { Network } from '../../chain/node/clients';
import { withFheHost } from '../../fhe/hosts';
import { covers } from '../../fhe/scope';
import { onHostOf } from '../../permits/former-host';
import type { Terms } from '../../permits/issue';
import { issuePermit } from '../../permits/issue';
import { findPermit, findPermitOn, findReadingPermit, removePermits } from '../../permits/lookup';
import { activatePermit, activePermit } from '../../permits/own-permit';
import { PermitError } from '../../permits/reasons';
import type { Permit, PermitState } from '../../permits/records';
import { revoke } from '../../permits/revocation';
import { isInForce } from '../../permits/status';
import { parseScope, typedScopeSchema } from '../../permits/typed-scope';
import type { Session } from '../../play/session';
import { ensureFunds } from '../../wallet/balance';
import { parseRecipient } from '../../wallet/recipient';

/** When a permit ends: at a time in seconds since 1970, or so many seconds from now by the chain's clock. */
export interface Expiry {
  expiration?: number;
  lifetime?: number;
}

export interface PermitToCreate extends Expiry {
  name: string;
  /** The address to share the permit with. Without one, the permit is the player's own. */
  recipient?: string;
  /** What the permit opens. By default a shared one opens Solo and Relayed boards, and an own one the whole game. */
  scope?: z.input<typeof typedScopeSchema>;
}

/** Signs with the expiry that was asked for, once the account can pay for what the host will send. */
async function sign(
  session: Session,
  { expiration, lifetime = 0, ...terms }: Omit<Terms, 'expiration'> & Expiry,
): Promise<Permit> {
  const now = await readChainTime(session.network);
  const end = expiration ?? now + lifetime;
  if (end <= now) throw new PermitError({ code: 'expiry-in-past', now });
  if (terms.recipient && session.network.host.traits.sharesByTransaction) await ensureFunds(session);
  return issuePermit(session, { ...terms, expiration: end });
}

/** One of the player's own permits, and the session on the host that it was signed for. */
async function asIssuer(session: Session, id: string): Promise<[Session, Permit]> {
  const permit = findPermit(session.store.state, id);
  if (permit.kind === 'received' || permit.issuer !== session.player) throw new PermitError({ code: 'not-the-issuer' });
  const onHost = await onHostOf(session, permit);
  return [onHost, findPermitOn(onHost.store.state, onHost.network, id)];
}

/** Signs a permit and keeps it. Returns its id. */
export async function createPermit(session: Session, terms: PermitToCreate): Promise<string> {
  const { network, player, store } = session;
  const recipient = terms.recipient === undefined ? undefined : parseRecipient(terms.recipient, network.deployment);
  if (recipient === player) throw new PermitError({ code: 'recipient-is-self' });
  if (recipient === zeroAddress) throw new PermitError({ code: 'recipient-is-nobody' });
  const scope = parseScope(network, recipient !== undefined, typedScopeSchema.optional().parse(terms.scope));
  const permit = await sign(session, { ...terms, recipient, scope });
  const now = await readChainTime(network);
  await store.update((state) => {
    const current = activePermit(state, permit.acl, permit.issuer);
    state.permits.list.push(permit);
    const servesGame = permit.kind === 'own' && covers(permit.scope, keepersOf(network.deployment));
    if (servesGame && !(current && isInForce(current, now))) activatePermit(state, permit);
  });
  return permit.id;
}

/** Replaces a permit with one that has a new expiry. Returns the new one's id. */
export async function renewPermit(session: Session, { id, ...expiry }: Expiry & { id: string }): Promise<string> {
  const [issuer, old] = await asIssuer(session, id);
  const recipient = old.kind === 'shared' ? old.recipient : undefined;
  const permit = await sign(issuer, { name: old.name, scope: old.scope, ...expiry, recipient, renews: old });
  await session.store.update((state) => {
    state.permits.list.push(permit);
    if (state.permits.active.includes(id)) activatePermit(state, permit);
    removePermits(state, (other) => other.id === id);
  });
  return permit.id;
}

/** Returns a shared permit as the text that its recipient imports. It makes no request. */
export async function exportPermit(network: Network, state: PermitState, id: string): Promise<string> {
  const permit = findPermit(state, id);
  if (permit.kind !== 'shared') throw new PermitError({ code: 'not-shared' });
  const { fhe } = await withFheHost({ ...network, deployment: { ...network.deployment, host: permit.host } });
  return fhe.exportPermit(permit);
}

/** Revokes one of the player's permits on chain or, without an id, all that can be. */
export async function revokePermits(session: Session, id?: string): Promise<void> {
  const [issuer, permit] = id === undefined ? [session] : await asIssuer(session, id);
  await ensureFunds(issuer);
  await revoke(issuer, permit);
}

/** Decrypts a handle with a permit of the player's own, or one that they have received. */
export async function unsealWith(
  session: Session,
  { permit, handle }: { permit: string; handle: Handle },
): Promise<bigint> {
  const [value] = await session.network.fhe.unseal(await findReadingPermit(session, permit), [handle]);
  return value;
}
