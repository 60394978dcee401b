import { type Address, zeroAddress, zeroHash } from 'viem';
import { MODES, type Mode, VOID_REASONS, type VoidReason } from '../../game/mode';
import type { Handle } from '../hex';
import type { Network } from '../node/clients';
import { gameAbi } from './generated/abis';

/** A game on chain. It mirrors `IFHEordle.Game`, with null in place of each unset field. */
export interface ChainGame {
  address: Address;
  mode: Mode;
  /** A Daily's day, or a Challenge's number. */
  number: number | null;
  setter: Address | null;
  invitee: Address | null;
  createdAt: number;
  /** Whether the contract has reached a verdict on the game's word. */
  isChecked: boolean;
  voidReason: VoidReason | null;
  revealed: boolean;
  /** Whether a player has made a Challenge's word public, to show that it is no word. */
  disputed: boolean;
  /** The encrypted index of the word in the list of answers. It is unset in a Challenge. */
  index: Handle;
  word: Handle | null;
}

const orNull = <T>(value: T, zero: T): T | null => (value === zero ? null : value);

/** Reads a game's terms and state. */
export async function readGame({ reader }: Network, address: Address): Promise<ChainGame> {
  const { terms, createdAt, verdict, revealed, disputed, index, word } = await reader.readContract({
    address,
    abi: gameAbi,
    functionName: 'getGame',
  });
  return {
    address,
    mode: MODES[terms.mode] ?? 'solo',
    number: orNull(terms.number, 0),
    setter: orNull(terms.host, zeroAddress),
    invitee: orNull(terms.invitee, zeroAddress),
    createdAt,
    isChecked: verdict > 0,
    // The first two verdicts are `Unchecked` and `Fair`, and the others are the reasons for being void.
    voidReason: VOID_REASONS[verdict - 2] ?? null,
    revealed,
    disputed,
    index,
    word: orNull(word, zeroHash),
  };
}

/** A page of a game's players, in the order that they joined. */
export function listPlayers(
  { reader }: Network,
  address: Address,
  offset: number,
  limit: number,
): Promise<readonly Address[]> {
  return reader.readContract({
    address,
    abi: gameAbi,
    functionName: 'getPlayers',
    args: [BigInt(offset), BigInt(limit)],
  });
}
