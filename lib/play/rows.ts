import type { SealedRow } from '../chain/contracts/board';
import type { FheNetwork } from '../fhe/host';
import type { SignedPermit } from '../fhe/permit';
import type { ScoredRow } from '../game/colours';
import { decodeColours } from '../game/colours';
import { decodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Session } from './session';

/** Reads, in one request, the rows that `known` lacks. The permit's issuer must be allowed on them. */
export async function unsealRows(
  { fhe }: FheNetwork,
  permit: SignedPermit,
  rows: readonly SealedRow[],
  known: readonly ScoredRow[] = [],
): Promise<ScoredRow[]> {
  const handles = rows.slice(known.length).flatMap(({ letters, colours }) => [letters, colours]);
  const values = handles.length > 0 ? await fhe.unseal(permit, handles) : [];
  const next = (): number => Number(values.shift());
  return rows.map((_, index) => known[index] ?? { word: decodeWord(next()), colours: decodeColours(next()) });
}

/** Unseals the rows that `known` lacks with the player's own permit. No permit is asked for unless a row is missing. */
export async function readOwnRows(
  session: Session,
  rows: readonly SealedRow[],
  known: readonly ScoredRow[] = [],
): Promise<ScoredRow[]> {
  if (known.length >= rows.length) return known.slice(0, rows.length);
  return withOwnPermit(session, (permit) => unsealRows(session.network, permit, rows, known));
}
