import type { Address } from 'viem';
import { allInOrder } from '../base/all-in-order';
import { readBoard } from '../chain/contracts/board';
import { factoryOf, findSharedGame, readRelayerRefusal } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { readStandings } from '../chain/contracts/race';
import { signTicket } from '../chain/contracts/ticket';
import { readChainTime } from '../chain/node/chain-time';
import { isDeclined, isRpcOutage, revertName } from '../chain/node/failures';
import type { Call } from '../chain/send/intent';
import type { Mode } from '../game/mode';
import { RULES } from '../game/mode';
import { ownPermit } from '../permits/own-permit';
import { discoverGames } from './discover';
import { checkHasSeat, entryCall, findEnteredRace } from './race/entry';
import { NoSeatError, WaitingError } from './reasons';
import type { Game, Purpose } from './records';
import { FINAL_AFTER_SECONDS } from './rewind';
import { noteMissingWord } from './seat';
import { type Session, seatOf, transactFor, updateGame } from './session';
import { withStartGas } from './start-gas';

const START: Purpose = { kind: 'start', id: 'start' };

async function createOwnGame(session: Session, game: Game): Promise<void> {
  const { network, player } = session;
  const isDrawn = RULES[game.mode].wordFrom === 'pool';
  const args = [await session.pads.nonceFor(game.id)];
  await transactFor(session, game, START, {
    call: () =>
      isDrawn
        ? withStartGas(network, player, { ...factoryOf(network), functionName: 'createGame', args })
        : { ...factoryOf(network), functionName: 'createRelayedGame', args },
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
  /** Builds the call, given the nonce of the board's first pad. */
  call(nonce: number): Call | Promise<Call>;
}

async function joinSharedGame(session: Session, game: Game, shared: SharedGame): Promise<void> {
  const { network, player } = session;
  const isNew = async (): Promise<boolean> => shared.mayCreate && !(await shared.find());
  async function findBoard(): Promise<Address | null> {
    const address = await shared.find();
    return address && (await readBoard(network, address, player)).status !== 'none' ? address : null;
  }
  if (!(await findBoard())) {
    await transactFor(session, game, START, {
      async call() {
        const call = await shared.call(await session.pads.nonceFor(game.id));
        return (await isNew()) ? withStartGas(network, player, call) : call;
      },
      isDone: async () => (await findBoard()) !== null,
    });
  }
  const address = await findBoard();
  const found = address && (await readGame(network, address));
  await updateGame(session, game.id, (draft) => {
    draft.address ??= address;
    if (found) noteMissingWord(draft, found);
  });
}

function joinDaily(session: Session, game: Game): Promise<void> {
  const { network } = session;
  const day = game.number ?? 0;
  return joinSharedGame(session, game, {
    mayCreate: true,
    find: () => findSharedGame(network, 'daily', day),
    call: (nonce) => ({ ...factoryOf(network), functionName: 'joinDaily', args: [day, nonce] }),
  });
}

function joinChallenge(session: Session, game: Game): Promise<void> {
  const { network, player } = session;
  const number = game.number ?? 0;
  return joinSharedGame(session, game, {
    mayCreate: false,
    find: () => findSharedGame(network, 'challenge', number),
    async call(nonce) {
      if (!game.challengeSecret) throw new NoSeatError({ code: 'board-undone' });
      const ticket = await signTicket(network.deployment, game.challengeSecret, player);
      return { ...factoryOf(network), functionName: 'joinChallenge', args: [number, ticket, nonce] };
    },
  });
}

/** Whether the player was seated so lately that the chain may have taken back a start which is about to return. */
async function mayBeStartedAgain({ network, player }: Session, { race }: Game): Promise<boolean> {
  const seated = race?.standings?.racers.find((racer) => racer.player === player);
  return seated !== undefined && (await readChainTime(network)) < seated.movedAt + FINAL_AFTER_SECONDS;
}

async function joinRace(session: Session, game: Game): Promise<void> {
  const { network, player } = session;
  const entry = game.race?.entry;
  if (!entry) throw new NoSeatError({ code: 'seat-undone' });
  const find = (): Promise<Address | null> => findEnteredRace(network, entry);
  try {
    await joinSharedGame(session, game, {
      mayCreate: entry.kind !== 'invited',
      find,
      call: (nonce) => entryCall(session, entry, nonce),
    });
  } catch (error) {
    // Someone else may have taken the last seat. A failed transaction does not say so, but the standings do.
    const address = isRpcOutage(error) || isDeclined(error) ? null : await find();
    if (address) checkHasSeat(await readStandings(network, address), player);
    else if (revertName(error) && (await mayBeStartedAgain(session, game)))
      throw new WaitingError({ code: 'race-undone' });
    throw error;
  }
}

const OPENERS: Record<Mode, (session: Session, game: Game) => Promise<void>> = {
  solo: createOwnGame,
  daily: joinDaily,
  relayed: createOwnGame,
  challenge: joinChallenge,
  race: joinRace,
};

async function openBoard(session: Session, game: Game): Promise<void> {
  await OPENERS[game.mode](session, game);
  await discoverGames(session);
}

/**
 * Signs the permit that will unseal the board's first pad, if that takes no prompt. On fhEVM this also downloads Zama's
 * SDK. A failure is left for the unsealing to report, since the board does not depend on the permit.
 */
async function preparePermit(session: Session): Promise<void> {
  if (!session.signsUnasked) return;
  await readChainTime(session.network)
    .then((now) => ownPermit(session, now))
    .catch(() => undefined);
}

/** Gets the player a board on chain. */
export async function takeBoard(session: Session, game: Game): Promise<void> {
  await allInOrder(openBoard(session, game), preparePermit(session));
}

/** The time until which the relayer refuses this player, or null if it does not refuse them. */
export async function relayerRefusal({ network, player }: Session, chainTime: number): Promise<number | null> {
  const until = await readRelayerRefusal(network, player);
  return until > chainTime ? until : null;
}
