import { z } from 'zod';
import { typedAddressSchema } from '../../chain/hex';
import * as permits from '../../client/actions/permits';
import { importPermit as accept } from '../../permits/import-permit';
import { findPermit } from '../../permits/lookup';
import { holderOf } from '../../permits/records';
import { refreshRevocations } from '../../permits/revocation';
import { typedScopeSchema } from '../../permits/typed-scope';
import type { Session } from '../../play/session';
import { recipientSchema } from '../../wallet/recipient';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { currentData } from '../state/current';
import { expiryFields, nameField, nothing } from './fields';

const byId = z.object({ id: z.string() });

/** A session for the account that issued a permit. For one that was received, the action then refuses. */
function asIssuer({ vault, connect }: Pick<Services, 'vault' | 'connect'>, id: string): Promise<Session> {
  return connect(holderOf(findPermit(currentData(vault.state), id)));
}

/** Signs a permit for the active account or, given a recipient, one to share. Returns its id. */
export const createPermit = operation(
  z.object({
    name: nameField,
    ...expiryFields,
    recipient: recipientSchema.optional(),
    scope: typedScopeSchema.optional(),
  }),
  async ({ connect }, terms) => permits.createPermit(await connect(), terms),
);

/** Replaces a permit with one that has a new expiry. Returns the new one's id. */
export const renewPermit = operation(byId.extend(expiryFields), async (services, terms) =>
  permits.renewPermit(await asIssuer(services, terms.id), terms),
);

/** Imports a shared permit for the active account, and returns its name. */
export const importPermit = operation(z.object({ text: z.string() }), async ({ connect }, { text }) => {
  const session = await connect();
  const accounts = session.store.state.accounts.list.map(({ address }) => address);
  return (await accept(session, text, accounts)).name;
});

export const revokePermit = operation(byId, async (services, { id }) =>
  permits.revokePermits(await asIssuer(services, id), id),
);

export const revokeAllPermits = operation(z.object({ issuer: typedAddressSchema }), async ({ connect }, { issuer }) =>
  permits.revokePermits(await connect(issuer)),
);

/** Looks on chain for permits that were revoked or changed elsewhere. */
export const checkPermits = query(nothing, async ({ connect }) => refreshRevocations(await connect()));
