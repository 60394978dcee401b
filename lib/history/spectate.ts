import type { Address } from 'viem';
import { type ChainBoard, readBoard } from '../chain/contracts/board';
import { readCurrentGame } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import type { FheNetwork } from '../fhe/host';
import type { ScoredRow } from '../game/colours';
import type { Mode } from '../game/mode';
import { opensBoard, reachOn } from '../permits/reach';
import { PermitError } from '../permits/reasons';
import type { Permit } from '../permits/records';
import { unsealRows } from '../play/rows';

/** The board that a permit's issuer is playing. */
export interface WatchedBoard {
  game: Address;
  mode: Mode;
  status: ChainBoard['status'];
  /** The permit does not open this board, so `rows` is empty. */
  isHidden: boolean;
  rows: ScoredRow[];
}

/**
 * Reads the board that a permit's issuer last joined or guessed on, and unseals only the rows that `seen` lacks. Returns
 * null if the issuer has no board.
 */
export async function watchBoard(
  network: FheNetwork,
  permit: Permit,
  seen: Pick<WatchedBoard, 'game' | 'rows'> | null,
): Promise<WatchedBoard | null> {
  const reach = reachOn(network.deployment)(permit.scope);
  if (!reach.soloBoards && !reach.gamesWithOthers) throw new PermitError({ code: 'opens-no-board' });
  // Revocation is checked here because, while there is no new row to unseal, no refusal would reveal it.
  if ((await network.fhe.findRevoked([permit])).length > 0) throw new PermitError({ code: 'board-closed' });
  const game = await readCurrentGame(network, permit.issuer);
  if (!game) return null;

  const [{ mode }, { status, rows }] = await Promise.all([
    readGame(network, game),
    readBoard(network, game, permit.issuer),
  ]);
  if (!opensBoard(reach, mode)) return { game, mode, status, isHidden: true, rows: [] };
  const known = seen?.game === game ? seen.rows : [];
  return { game, mode, status, isHidden: false, rows: await unsealRows(network, permit, rows, known) };
}
