import { factoryAbi } from '../chain/abis';
import { countGames, listGames } from '../chain/factory';
import type { Game } from './records';
import { addGame } from './seat';
import { type Session, seatOf, transactFor, updateSeat } from './session';

/** All that a transaction may have. A draw needs most of it, and takes a node seconds to estimate. */
const DRAW_GAS = 2n ** 24n;

/**
 * Picks up the player's newest game if we have not seen it. It is the one that we were drawing, or
 * else one that another browser started with the same account.
 */
export async function discoverGames(session: Session): Promise<void> {
  const count = await countGames(session.network, session.player);
  if (count <= seatOf(session).knownGames) return;
  const [address] = await listGames(session.network, session.player, count - 1, 1);
  await updateSeat(session, (seat) => {
    if (!address || count <= seat.knownGames) return;
    const game = seat.games.find((candidate) => !candidate.address) ?? addGame(seat, 'solo');
    game.address = address;
    seat.knownGames = count;
  });
}

/** Has the factory create the game and draw its word. */
export async function drawWord(session: Session, game: Game): Promise<void> {
  const { network, player } = session;
  const { knownGames } = seatOf(session);
  await transactFor(session, game, 'draw', {
    call: () => ({
      address: network.deployment.contracts.factory,
      abi: factoryAbi,
      functionName: 'createGame',
      gas: DRAW_GAS,
    }),
    isDone: async () => (await countGames(network, player)) > knownGames,
  });
  await discoverGames(session);
}
