import type { Address } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type ChainBoard, readBoard } from '../chain/contracts/board';
import { keepersOf, listNewestGames } from '../chain/contracts/factory';
import type { FheNetwork } from '../fhe/host';
import { covers } from '../fhe/scope';
import type { ScoredRow } from '../game/colours';
import type { Permit } from '../permits/records';
import { unsealRows } from '../play/rows';

/** The newest board of a permit's issuer. */
export interface WatchedBoard {
  game: Address;
  status: ChainBoard['status'];
  rows: ScoredRow[];
}

/**
 * Reads the newest board of a permit's issuer, and unseals only the rows that `seen` lacks. Returns null if the issuer
 * has no board.
 */
export async function watchBoard(
  network: FheNetwork,
  permit: Permit,
  seen: Omit<WatchedBoard, 'status'> | null,
): Promise<WatchedBoard | null> {
  if (!covers(permit.scope, keepersOf(network.deployment)))
    throw new ExplainedError(t("This permit's scope leaves the game out. Ask its issuer for one that opens it."));
  // Revocation is checked here because, while there is no new row to unseal, no refusal would reveal it.
  if ((await network.fhe.findRevoked([permit])).length > 0)
    throw new ExplainedError(t('Its issuer has revoked this permit, so their board is closed to you.'));
  const [game] = (await listNewestGames(network, permit.issuer, { limit: 1 })).games;
  if (!game) return null;

  const { status, rows } = await readBoard(network, game, permit.issuer);
  const known = seen?.game === game ? seen.rows : [];
  return {
    game,
    status,
    rows: await unsealRows(network, permit, rows, known),
  };
}
