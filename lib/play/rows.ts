import type { SealedRow } from '../chain/contracts/board';
import type { Handle } from '../chain/hex';
import type { FheNetwork } from '../fhe/host';
import type { SignedPermit } from '../fhe/permit';
import type { ScoredRow } from '../game/colours';
import { readRow, xorPad } from '../game/query';
import { withOwnPermit } from '../permits/own-permit';
import type { Session } from './session';

/** Gives the value of each handle that has been unsealed. */
type Unsealed = (handle: Handle) => bigint;

/** The handles that open these rows. */
export const handlesOf = (rows: readonly SealedRow[]): Handle[] => rows.flatMap(({ pad, result }) => [pad, result]);

/** Unseals, in one request, the handles that `known` lacks. */
export async function unsealValues(
  { fhe }: FheNetwork,
  permit: SignedPermit,
  handles: readonly Handle[],
  known: ReadonlyMap<Handle, bigint> = new Map(),
): Promise<Unsealed> {
  const missing = handles.filter((handle) => !known.has(handle));
  const values = missing.length > 0 ? await fhe.unseal(permit, missing) : [];
  return (handle) => {
    const value = known.get(handle) ?? values[missing.indexOf(handle)];
    if (value === undefined) throw new Error('A handle was read that had not been unsealed.');
    return value;
  };
}

/** Reads a row whose handles have been unsealed. */
export const openRow = ({ pad, paddedGuess, result }: SealedRow, unsealed: Unsealed): ScoredRow =>
  readRow(xorPad(paddedGuess, unsealed(pad)), unsealed(result));

/** Reads, in one request, the rows that `known` lacks. The permit's issuer must be allowed on them. */
export async function unsealRows(
  network: FheNetwork,
  permit: SignedPermit,
  rows: readonly SealedRow[],
  known: readonly ScoredRow[] = [],
): Promise<ScoredRow[]> {
  const unsealed = await unsealValues(network, permit, handlesOf(rows.slice(known.length)));
  return rows.map((sealed, index) => known[index] ?? openRow(sealed, unsealed));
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
