import { factoryOf, findSharedGame } from '../chain/contracts/factory';
import { readCapabilities } from '../chain/contracts/profile';
import type { Mode } from '../game/mode';
import { type Session, seatOf } from './session';

const USUAL_GUESSES = 4;
const GAMES_TO_FILL_A_DECK = 10;

/** The gas of the steps that cost about the same on every host. `docs/performance.md` has the measurements. */
const GAS = { prepared: 600_000, relayed: 500_000, join: 200_000, proof: 600_000, claim: 100_000 };

/** Estimates the gas of a game in each mode, if it is won in four guesses and the win is proven. */
export async function estimateGameGas(session: Session, today: number): Promise<Record<Mode, number>> {
  const { network } = session;
  const { draw, deckDraw, guess } = network.host.gas;
  const factory = factoryOf(network);
  const [stock, daily, { hasDecks }] = await Promise.all([
    network.reader.readContract({ ...factory, functionName: 'wordsInStock' }),
    findSharedGame(network, 'daily', today),
    readCapabilities(network),
  ]);
  const hasDeck = hasDecks && seatOf(session).knownGames >= GAMES_TO_FILL_A_DECK;
  const word = stock > 0n ? GAS.prepared : draw;
  const guesses = USUAL_GUESSES * guess;
  return {
    solo: Math.min(word, hasDeck ? deckDraw : draw) + guesses + GAS.proof,
    daily: (daily ? GAS.join : word) + guesses + GAS.proof,
    relayed: GAS.relayed + guesses + GAS.proof,
    challenge: GAS.join + guesses + GAS.claim,
  };
}
