import type { SealedRow } from '../chain/board';
import type { Network } from '../chain/clients';
import { unseal } from '../cofhe/decrypt';
import { decodeColours, type ScoredRow } from '../game/colours';
import { decodeWord } from '../game/word';
import type { Permit } from '../permits/permit';

/** Reads a row from the chain alone. The permit's issuer must be the board's player. */
export async function unsealRow(network: Network, permit: Permit, row: SealedRow): Promise<ScoredRow> {
  const [letters, colours] = await Promise.all([
    unseal(network, permit, row.letters),
    unseal(network, permit, row.colours),
  ]);
  return { word: decodeWord(Number(letters)), colours: decodeColours(Number(colours)) };
}
