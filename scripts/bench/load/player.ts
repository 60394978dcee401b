import { isSame } from '../../../lib/base/is-same';
import type { Client } from '../../../lib/client/create-client';
import { suggestGuess } from '../../../lib/game/solver';

/**
 * Has the solver play a new Solo game. Returns whether the chain recorded exactly that game, with the colours that its
 * word gives in the clear.
 */
export async function playAndCheck(client: Client): Promise<boolean> {
  let game = await client.startGame();
  while (game.phase.name === 'guessing') game = await client.guess({ game: game.id, word: suggestGuess(game.rows) });
  if (!game.address) return false;
  const { word, rows } = await client.verifyGame({ address: game.address });
  const verified = rows.map((row) => ({ word: row.word, colours: row.expected }));
  return word === game.ending?.word && isSame(verified, game.rows);
}
