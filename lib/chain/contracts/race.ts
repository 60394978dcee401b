import {
  type Address,
  type ContractFunctionReturnType,
  decodeFunctionResult,
  encodeFunctionData,
  hexToBytes,
  zeroAddress,
  zeroHash,
} from 'viem';
import { z } from 'zod';
import { MAX_SEATS } from '../../game/race';
import { decodeName, tagsFor } from '../../game/racer-names';
import { decodeWord, MAX_GUESSES } from '../../game/word';
import { addressSchema, bytes32Schema } from '../hex';
import { chainReaderOf, type Network } from '../node/clients';
import { statusOf } from './board';
import { factoryOf } from './factory';
import { gameAbi } from './generated/abis';

const racerSchema = z.object({
  player: addressSchema,
  name: z.string(),
  /** What tells this name from one that is like it, such as `#2`. It is empty if no other is like it. */
  tag: z.string(),
  rowCount: z.int(),
  isFinished: z.boolean(),
  /** The win that the contract has checked, if there is one. Equal counts of guesses share a place. */
  win: z.object({ guesses: z.int(), place: z.int() }).nullable(),
  /** The chain time of the racer's last action before the reveal. */
  movedAt: z.int(),
  /** The racer's guesses. There are none until the racer has shown their board. */
  shown: z.array(z.string()),
  /** The public handle from which anyone can settle this seat. It is null before the reveal, and once it is settled. */
  result: bytes32Schema.nullable().default(null),
});

/** The standings are all that is public about a race. They mirror `IRace.Race`. */
export const standingsSchema = z.object({
  seats: z.int(),
  /** Whether the creator has closed the seats that were empty. */
  isClosed: z.boolean(),
  isOver: z.boolean(),
  /** Whether the race is over and every seat is settled, so that no place can change. */
  isFinal: z.boolean().default(false),
  revealed: z.boolean(),
  /** The deadline or, if every seat was finished before it, the time of the last move. */
  endsAt: z.int(),
  rematch: addressSchema.nullable(),
  /** The racers in the order that they joined. The first is the creator. */
  racers: z.array(racerSchema),
});

export type Racer = z.infer<typeof racerSchema>;
export type Standings = z.infer<typeof standingsSchema>;

const GET_RACE = { abi: gameAbi, functionName: 'getRace' } as const;

/** A node can claim any number of seats and rows, so no more are kept than the contract could have. */
function standingsOf(race: ContractFunctionReturnType<typeof gameAbi, 'view', 'getRace'>): Standings {
  const racers = race.racers.slice(0, MAX_SEATS).map(({ player, name, status, guesses, place, movedAt, ...board }) => ({
    player,
    name: decodeName(hexToBytes(name)),
    rowCount: Math.min(board.rowCount, MAX_GUESSES),
    isFinished: statusOf(status) !== 'playing',
    win: guesses > 0 ? { guesses, place } : null,
    movedAt,
    shown: board.shown.slice(0, MAX_GUESSES).map(decodeWord),
    result: board.result === zeroHash ? null : board.result,
  }));
  const tags = tagsFor(racers.map(({ name }) => name));
  const { terms, isClosed, isOver, isFinal, revealed, endsAt, rematch } = race;
  // Parsing puts the fields in the order of a stored copy, so that the two can be compared as text.
  return standingsSchema.parse({
    seats: Math.min(terms.seats, MAX_SEATS),
    isClosed,
    isOver,
    isFinal,
    revealed,
    endsAt,
    rematch: rematch === zeroAddress ? null : rematch,
    racers: racers.map((racer, seat) => ({ ...racer, tag: tags[seat] ?? '' })),
  } satisfies Standings);
}

/** Reads a race's standings. */
export async function readStandings({ reader }: Network, address: Address): Promise<Standings> {
  return standingsOf(await reader.readContract({ ...GET_RACE, address }));
}

/**
 * Reads a race's standings in one request, where {@link readStandings} takes two. The answer may be from a node that
 * lags, so it shows only whether a proper read is worthwhile, and must not be stored.
 */
export async function glanceAtStandings(network: Network, address: Address): Promise<Standings> {
  const chain = chainReaderOf(network.reader);
  if (!chain) return readStandings(network, address);
  const data = await chain.callAtAnyBlock(address, encodeFunctionData(GET_RACE));
  return standingsOf(decodeFunctionResult({ ...GET_RACE, data }));
}

/** Finds the race of an invitation's key. Returns null if there is none. */
export const findRace = (network: Network, key: Address): Promise<Address | null> => lookUp(network, 'raceGame', key);

/** Finds a race's rematch. Returns null until one of its players has started it. */
export const findRematch = (network: Network, race: Address): Promise<Address | null> =>
  lookUp(network, 'rematchOf', race);

async function lookUp(network: Network, functionName: 'raceGame' | 'rematchOf', by: Address): Promise<Address | null> {
  const address = await network.reader.readContract({ ...factoryOf(network), functionName, args: [by] });
  return address === zeroAddress ? null : address;
}
