import type { Address } from 'viem';
import { t } from '../base/translate';
import { readBoard } from '../chain/contracts/board';
import { factoryOf, findSharedGame, readRelayerRefusal } from '../chain/contracts/factory';
import { readCapabilities } from '../chain/contracts/profile';
import { readStandings } from '../chain/contracts/race';
import { isDeclined, isRpcOutage } from '../chain/node/failures';
import { withDrawGas } from '../chain/send/draw-gas';
import type { Call } from '../chain/send/intent';
import { freeDeckFor } from './decks';
import { discoverGames } from './discover';
import { ownDeckCall } from './legacy/own-deck';
import { checkHasSeat, entryCall, findEnteredRace, NoSeatError } from './race/entry';
import type { Game } from './records';
import { type Session, seatOf, transactFor, updateGame } from './session';

async function soloCall(session: Session): Promise<Call> {
  const { network, player } = session;
  // The deck only saves gas, so nothing that is wrong with it may keep a game from starting.
  const call = await ownDeckCall(session).catch(() => undefined);
  return call ?? withDrawGas(network, player, { ...factoryOf(network), functionName: 'createGame' });
}

async function createOwnGame(session: Session, game: Game): Promise<void> {
  if (game.mode === 'solo') await freeDeckFor(session, game);
  await transactFor(session, game, 'start', {
    call: () =>
      game.mode === 'solo' ? soloCall(session) : { ...factoryOf(session.network), functionName: 'createRelayedGame' },
    async isDone() {
      await discoverGames(session);
      return seatOf(session).games.some(({ id, address }) => id === game.id && address !== null);
    },
  });
}

/** A game that several players share, and the way into it. */
interface SharedGame {
  /** Whether the player's call creates the game, if it does not exist yet. */
  mayCreate: boolean;
  find(): Promise<Address | null>;
  call(): Call | Promise<Call>;
}

async function joinSharedGame(session: Session, game: Game, shared: SharedGame): Promise<void> {
  const { network, player } = session;
  const isNew = async (): Promise<boolean> => shared.mayCreate && !(await shared.find());
  async function findBoard(): Promise<Address | null> {
    const address = await shared.find();
    return address && (await readBoard(network, address, player)).status !== 'none' ? address : null;
  }
  if (!(await findBoard())) {
    if (await isNew()) await freeDeckFor(session, game);
    await transactFor(session, game, 'start', {
      call: async () => ((await isNew()) ? withDrawGas(network, player, await shared.call()) : shared.call()),
      isDone: async () => (await findBoard()) !== null,
    });
  }
  const address = await findBoard();
  await updateGame(session, game.id, (draft) => {
    draft.address ??= address;
  });
}

function joinNumberedGame(session: Session, game: Game, mode: 'daily' | 'challenge'): Promise<void> {
  const { network } = session;
  const number = game.number ?? 0;
  return joinSharedGame(session, game, {
    mayCreate: mode === 'daily',
    find: () => findSharedGame(network, mode, number),
    call: () => ({
      ...factoryOf(network),
      functionName: mode === 'daily' ? 'joinDaily' : 'joinChallenge',
      args: [number],
    }),
  });
}

async function joinRace(session: Session, game: Game): Promise<void> {
  const { network, player } = session;
  const entry = game.race?.entry;
  if (!entry)
    throw new NoSeatError(t('The chain took back your seat in a race. Paste its invitation to take one again.'));
  const find = (): Promise<Address | null> => findEnteredRace(network, entry);
  try {
    await joinSharedGame(session, game, {
      mayCreate: entry.kind !== 'invited',
      find,
      call: () => entryCall(session, entry),
    });
  } catch (error) {
    // Someone else may have taken the last seat. A failed transaction does not say so, but the standings do.
    const address = isRpcOutage(error) || isDeclined(error) ? null : await find();
    if (address) checkHasSeat(await readStandings(network, address), player);
    throw error;
  }
}

/** Gets the player a board on chain. */
export async function startGame(session: Session, game: Game): Promise<void> {
  if (game.mode === 'solo' || game.mode === 'relayed') await createOwnGame(session, game);
  else if (game.mode === 'race') await joinRace(session, game);
  else await joinNumberedGame(session, game, game.mode);
  await discoverGames(session);
}

/** The time until which the relayer refuses this player, or null if it does not refuse them. */
export async function relayerRefusal({ network, player }: Session, chainTime: number): Promise<number | null> {
  const until = (await readCapabilities(network)).hasRelayerRefusals ? await readRelayerRefusal(network, player) : 0;
  return until > chainTime ? until : null;
}
