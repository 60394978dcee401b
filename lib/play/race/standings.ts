// A stored race keeps a copy of its standings, so that the popup can draw the rivals without asking the chain.

import { glanceAtStandings, readStandings, type Standings } from '../../chain/contracts/race';
import type { Network } from '../../chain/node/clients';
import { isMissingContract } from '../../chain/node/failures';
import type { Game } from '../records';
import { type Session, updateGame } from '../session';

/** Whether these standings differ from the copy that is stored with a game. */
export const isNews = ({ race }: Game, standings: Standings): boolean =>
  JSON.stringify(race?.standings) !== JSON.stringify(standings);

/** Stores a race's standings with its game, if they have changed. */
export function saveStandings(session: Session, id: string, standings: Standings): Promise<void> {
  return updateGame(session, id, (game) => {
    if (game.race && isNews(game, standings)) game.race.standings = standings;
  });
}

/** Brings a game's standings up to date. It does nothing unless the game is a race with a board on chain. */
export async function refreshStandings(session: Session, game: Game | undefined): Promise<void> {
  if (!game?.race || !game.address) return;
  try {
    await saveStandings(session, game.id, await readStandings(session.network, game.address));
  } catch (error) {
    // The chain may have taken back the race's start, which the game's own steps will make good.
    if (!isMissingContract(error)) throw error;
  }
}

/** Asks in one request whether a race seems to have changed since its standings were stored. */
export async function hasNews(network: Network, game: Game): Promise<boolean> {
  return game.address !== null && isNews(game, await glanceAtStandings(network, game.address));
}
