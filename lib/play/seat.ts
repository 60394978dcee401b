import { current, isDraft } from 'immer';
import type { Address } from 'viem';
import type { ChainGame } from '../chain/contracts/game';
import type { Mode } from '../game/mode';
import { hasStandings, RULES } from '../game/mode';
import type { Game, Move, PastGame, PlayState, Seat } from './records';

export function newSeat(deployment: string, player: Address): Seat {
  return { deployment, player, usedPads: [], games: [], mode: 'solo', shown: {}, knownGames: 0 };
}

export function findSeat(state: PlayState, deployment: string, player: Address | null): Seat | undefined {
  return state.seats.find((seat) => seat.deployment === deployment && seat.player === player);
}

/** The game that a tab shows: by default, the tab that the popup is on. */
export function shownGame(seat: Seat | undefined, tab = seat?.mode): Game | undefined {
  return seat?.games.find(({ id }) => tab && id === seat.shown[tab]);
}

/** Adds a game that has no board on chain yet. No tab shows it. */
export function addGame(seat: Seat, mode: Mode, number: number | null, isHard = false): Game {
  seat.games.push({
    id: crypto.randomUUID(),
    mode,
    number,
    address: null,
    position: null,
    awaitsRelayerSince: null,
    isHard,
    isRecovered: false,
    race: hasStandings(mode) ? { entry: null, showsBoard: false, standings: null } : null,
    rows: [],
    receipts: [],
    seenRows: 0,
    move: null,
    queued: [],
    ending: null,
    settledAt: null,
    attempt: null,
    paused: false,
  });
  return seat.games.at(-1) as Game;
}

/** Records what a game is waiting for, if the chain shows it without a word. */
export function noteMissingWord(game: Game, { word, createdAt }: Pick<ChainGame, 'word' | 'createdAt'>): void {
  const { wordFrom } = RULES[game.mode];
  game.awaitsRelayerSince = !word && wordFrom === 'relayer' ? createdAt : null;
  if (!word && wordFrom === 'pool') game.draw ??= { stepsLeft: 0, steps: 0, since: 0 };
}

/** Has a game's last steps looked at again, since the player now wants more of them. */
export function settleAgain(game: Game): void {
  game.paused = false;
  game.settledAt = null;
  if (game.ending) game.ending.settled = false;
}

/** Searches the history. It goes round immer, which would make a draft of every game that a search looks at. */
export function indexInHistory({ history }: PlayState, isWanted: (past: PastGame) => boolean): number {
  return (isDraft(history) ? current(history) : history).findIndex(isWanted);
}

/** Puts a finished game in the history. It replaces any earlier record of that game, but keeps the choices in it. */
export function recordPastGame(state: PlayState, game: PastGame): void {
  const earlier =
    state.history[indexInHistory(state, ({ address, player }) => address === game.address && player === game.player)];
  if (earlier) Object.assign(earlier, game);
  else state.history.push(game);
}

/** Moves the finished games that `isDue` picks from the seat into the history. */
export function archiveGames(state: PlayState, seat: Seat, isDue: (game: Game) => boolean): void {
  const { deployment, player } = seat;
  for (const { id, mode, number, address, position, rows, ending, isHard, race } of seat.games.filter(isDue)) {
    if (!ending || !address) continue;
    const choices = { isHard, ...(race && { showsBoard: race.showsBoard }) };
    recordPastGame(state, { deployment, player, address, position, mode, number, rows, ending, ...choices });
    seat.games = seat.games.filter((game) => game.id !== id);
  }
}

/** What the player has asked for and has no colours for yet, in order. */
export const movesOf = ({ move, queued }: Pick<Game, 'move' | 'queued'>): Move[] => (move ? [move, ...queued] : []);
