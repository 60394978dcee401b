import type { Address } from 'viem';
import { type ChainBoard, readBoard } from '../chain/board';
import type { Network } from '../chain/clients';
import { listNewestGames } from '../chain/factory';
import { ExplainedError } from '../errors/explained';
import type { ScoredRow } from '../game/colours';
import { t } from '../i18n/translate';
import { unsealRow } from '../play/rows';
import type { Permit } from './permit';
import { isRevoked } from './revocation';

/** The newest board of a permit's issuer. */
export interface WatchedBoard {
  game: Address;
  status: ChainBoard['status'];
  rows: ScoredRow[];
}

/** Reads the issuer's newest board, unsealing only the rows that `seen` lacks. Null if they have none. */
export async function watchBoard(
  network: Network,
  permit: Permit,
  seen: Omit<WatchedBoard, 'status'> | null,
): Promise<WatchedBoard | null> {
  // Without a new row there is nothing to unseal, and so no refusal to tell us.
  if (await isRevoked(network, permit))
    throw new ExplainedError(t('Its issuer has revoked this permit, so their board is closed to you.'));
  const [game] = (await listNewestGames(network, permit.issuer, { limit: 1 })).games;
  if (!game) return null;

  const { status, rows } = await readBoard(network, game, permit.issuer);
  const known = seen?.game === game ? seen.rows : [];
  return {
    game,
    status,
    rows: await Promise.all(rows.map((row, index) => known[index] ?? unsealRow(network, permit, row))),
  };
}
