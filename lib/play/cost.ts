import { factoryOf, findSharedGame } from '../chain/contracts/factory';
import { readCapabilities } from '../chain/contracts/profile';
import { guessesGas } from '../fhe/gas';
import type { Mode } from '../game/mode';
import { type Session, seatOf } from './session';
import { readStepGas } from './step-gas';

const GAMES_TO_FILL_A_DECK = 10;

/** A start from a full deck makes this share of a draw's tasks. */
const DECK_SHARE = 0.25;

/** Estimates the gas of the player's next game in each mode, if it is won in four guesses and the win is proven. */
export async function estimateGameGas(session: Session, today: number): Promise<Record<Mode, number>> {
  const { network } = session;
  const [stock, daily, { hasDecks }] = await Promise.all([
    network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' }),
    findSharedGame(network, 'daily', today),
    readCapabilities(network),
  ]);
  const gas = await readStepGas(network, stock > 0n);
  const hasDeck = hasDecks && network.host.hasRoomForDecks && seatOf(session).knownGames >= GAMES_TO_FILL_A_DECK;
  const start = stock > 0n ? gas.stockedStart : gas.start;
  const soloStart = hasDeck ? gas.stockedStart + DECK_SHARE * (start - gas.stockedStart) : start;
  const guesses = guessesGas(gas);
  return {
    solo: soloStart + guesses + gas.proof,
    daily: (daily ? gas.join : start) + guesses + gas.proof,
    relayed: gas.relayedStart + guesses + gas.proof,
    challenge: gas.join + guesses + gas.claim,
  };
}
