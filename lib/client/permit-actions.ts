import type { Handle } from '../chain/hex';
import type { WatchedBoard } from '../history/spectate';
import { watchBoard } from '../history/spectate';
import { importPermit } from '../permits/import-permit';
import { findPermit, findReadingPermit } from '../permits/lookup';
import type { Permit } from '../permits/records';
import { holderOf } from '../permits/records';
import { refreshRevocations } from '../permits/revocation';
import { lastExpiryOf } from '../permits/status';
import type { Session } from '../play/session';
import type { Expiry, PermitToCreate } from './actions/permits';
import { createPermit, exportPermit, renewPermit, revokePermits, unsealWith } from './actions/permits';
import type { Runner } from './runner';

/** A permit as a program sees it, with no signature and no sealing key. */
export interface PermitSummary
  extends Pick<Permit, 'id' | 'name' | 'kind' | 'issuer' | 'recipient' | 'scope' | 'revoked'> {
  /** When the last known copy of the permit stops working, in seconds since 1970. */
  expiration: number;
}

/** Names a permit by its {@link PermitSummary.id}. */
interface ByPermit {
  permit: string;
}

/** The actions that handle permits. The permit that the game itself needs is signed without being asked for. */
export interface PermitActions {
  /** Lists the player's permits, after asking the chain which have been revoked. */
  listPermits(): Promise<PermitSummary[]>;
  /**
   * Signs a permit and keeps it.
   *
   * @example
   * const { id } = await client.createPermit({ name: 'For Ada', recipient: ada, lifetime: 3600 });
   * const text = await client.exportPermit({ permit: id });
   */
  createPermit(terms: PermitToCreate): Promise<PermitSummary>;
  /** Replaces a permit with one that has a new expiry. */
  renewPermit(terms: ByPermit & Expiry): Promise<PermitSummary>;
  /** Returns a shared permit as the text that its recipient imports. */
  exportPermit(permit: ByPermit): Promise<string>;
  /** Checks a permit that was shared with the player, and keeps it. */
  importPermit(offer: { text: string }): Promise<PermitSummary>;
  revokePermit(permit: ByPermit): Promise<void>;
  revokeAllPermits(): Promise<void>;
  /** Reads the board that a permit's issuer last played on, or returns null if they have none. */
  watchBoard(permit: ByPermit): Promise<WatchedBoard | null>;
  /** Decrypts any handle that a permit opens. */
  unseal(value: ByPermit & { handle: Handle }): Promise<bigint>;
}

function summaryOf(permit: Permit): PermitSummary {
  const { id, name, kind, issuer, recipient, scope, revoked } = permit;
  return { id, name, kind, issuer, recipient, scope, revoked, expiration: lastExpiryOf(permit) };
}

export function permitActions(runner: Runner): PermitActions {
  const sign = (work: (session: Session) => Promise<string>): Promise<PermitSummary> =>
    runner.write(async (session) => {
      const id = await work(session);
      return summaryOf(findPermit(session.store.state, id));
    });

  return {
    listPermits: () =>
      runner.read(async (session) => {
        await refreshRevocations(session);
        return session.store.state.permits.list.filter((permit) => holderOf(permit) === session.player).map(summaryOf);
      }),
    createPermit: (terms) => sign((session) => createPermit(session, terms)),
    renewPermit: ({ permit, ...expiry }) => sign((session) => renewPermit(session, { id: permit, ...expiry })),
    exportPermit: ({ permit }) => runner.read(({ network, store }) => exportPermit(network, store.state, permit)),
    importPermit: ({ text }) => sign(async (session) => (await importPermit(session, text)).id),
    revokePermit: ({ permit }) => runner.write((session) => revokePermits(session, permit)),
    revokeAllPermits: () => runner.write((session) => revokePermits(session)),
    watchBoard: ({ permit }) =>
      runner.read(async (session) => watchBoard(session.network, await findReadingPermit(session, permit), null)),
    unseal: (value) => runner.read((session) => unsealWith(session, value)),
  };
}
