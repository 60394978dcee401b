import type { SealedRow } from '../chain/board';
import type { Network } from '../chain/clients';
import { unseal } from '../fhe/cofhe-v1/decrypt';
import { decodeColours, type ScoredRow } from '../game/colours';
import { decodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Permit } from '../permits/permit';
import type { Session } from './session';

/** Reads a row from the chain alone. The permit's issuer must be the board's player. */
export async function unsealRow(network: Network, permit: Permit, row: SealedRow): Promise<ScoredRow> {
  const [letters, colours] = await Promise.all([
    unseal(network, permit, row.letters),
    unseal(network, permit, row.colours),
  ]);
  return { word: decodeWord(Number(letters)), colours: decodeColours(Number(colours)) };
}

/** Unseals, with the session's own permit, the rows that `known` lacks. */
export function readOwnRows(
  session: Session,
  rows: readonly SealedRow[],
  known: readonly ScoredRow[] = [],
): Promise<ScoredRow[]> {
  return Promise.all(
    rows.map(
      (row, index) => known[index] ?? withOwnPermit(session, (permit) => unsealRow(session.network, permit, row)),
    ),
  );
}
