import { cleanPasted } from '../base/text/pasted-text';
import type { Deployment } from '../chain/deployment';
import { readChainTime } from '../chain/node/chain-time';
import type { Prover } from '../fhe/prover/prover';
import { MODES } from '../game/mode';
import { readInvitation, writeInvitation } from '../networks/invitation';
import type { Turn } from '../play/moves';
import { nextRowOf, queueGuess, queueSurrender } from '../play/moves';
import { isUnderWay } from '../play/phase';
import { refreshStandings } from '../play/race/standings';
import { GameError } from '../play/reasons';
import type { Game } from '../play/records';
import type { Session } from '../play/session';
import { relayerRefusal } from '../play/start';
import type { HardMode, WordToSet } from './actions/games';
import { createChallenge, openChallenge, openDaily, openOwnGame } from './actions/games';
import type { RacerChoices, RaceTerms } from './actions/races';
import { closeEmptySeats, invitationOf, openInvitedRace, openNewRace, openRematch } from './actions/races';
import type { GameState } from './game-state';
import { stateOf } from './game-state';
import type { Runner } from './runner';

/** Names a game by its {@link GameState.id}. */
interface ByGame {
  game: string;
}

export type GameToStart = HardMode &
  (
    | { mode?: 'solo' | 'relayed' }
    /** `day` counts from 1970, and is today by default. */
    | { mode: 'daily'; day?: number }
    /** `code` may also be a whole invitation, or its link. */
    | { mode: 'challenge'; code: string }
    | ({ mode: 'race' } & RacerChoices & (RaceTerms | { invitation: string }))
    | { mode: 'race'; rematchOf: string }
  );

/** The actions that play. Each resolves once the game needs the player again, or has ended. */
export interface GameActions {
  /**
   * Starts a game, or joins one. A Solo or Relayed game that is unfinished, and a Daily or a Challenge that the player
   * has opened before, goes on where it was.
   *
   * @example
   * const solo = await client.startGame();
   * const race = await client.startGame({ mode: 'race', name: 'Ada', seats: 3 });
   */
  startGame(game?: GameToStart): Promise<GameState>;
  /**
   * Plays a guess, and resolves when it has its colours. After a game's last guess it also claims a win, reveals the
   * word and gives the deck back, as far as the mode allows yet. If it failed, the same call goes on with that guess.
   *
   * @example
   * const { rows, ending } = await client.guess({ game: game.id, word: 'crane' });
   */
  guess(guess: ByGame & { word: string }): Promise<GameState>;
  /** Gives a game up. A Relayed game whose relayer is overdue is cancelled instead, with no loss. */
  giveUp(game: ByGame): Promise<GameState>;
  /** Brings a game up to date with the chain, and takes any step that has fallen due. */
  getGame(game: ByGame): Promise<GameState>;
  /** Waits until a game is `done`, which for a race takes the rivals, and for a Daily the end of its day. */
  waitForEnd(game: ByGame): Promise<GameState>;
  /** Lists the games that are not in the history yet, after taking the steps that have fallen due in any of them. */
  listGames(): Promise<GameState[]>;
  /** Closes the empty seats of the player's own race. */
  closeSeats(game: ByGame): Promise<GameState>;
  /** Returns a race's invitation, or null if this client has never had it. */
  getInvitation(game: ByGame): string | null;
  /**
   * Sets a word for others to guess. It needs the option `prove`.
   *
   * @example
   * const { invitation } = await client.createChallenge({ word: 'abbey' });
   */
  createChallenge(word: WordToSet): Promise<{ code: string; invitation: string }>;
}

function open(session: Session, game: GameToStart): Promise<string> {
  if (game.mode !== undefined && !MODES.includes(game.mode)) throw new GameError({ code: 'unknown-mode' });
  if (game.mode === 'daily') return openDaily(session, game);
  if (game.mode === 'challenge') return openChallenge(session, { ...game, code: readInvitation(game.code).message });
  if (game.mode !== 'race') return openOwnGame(session, game);
  if ('rematchOf' in game) return openRematch(session, { ...game, game: game.rematchOf });
  return 'invitation' in game ? openInvitedRace(session, game) : openNewRace(session, game);
}

const isAtRest = ({ phase }: GameState): boolean => !isUnderWay(phase);

export function gameActions(runner: Runner, deployment: Deployment, prove: Prover | undefined): GameActions {
  const stateNow = (game: Game): GameState => stateOf(game, runner.chainTime);

  /** Finishes any draw or move that an earlier call left on its way, and returns the turn that follows. */
  async function nextTurn(id: string): Promise<Turn> {
    const { draw, move } = runner.gameOf(id);
    if (draw || move) await runner.until(id, isAtRest);
    return { game: id, row: nextRowOf(runner.gameOf(id)) };
  }

  async function getGame({ game: id }: ByGame): Promise<GameState> {
    await runner.advance(id);
    // A race that has been settled is no longer advanced, but may still get a rematch.
    await runner.read((session) => refreshStandings(session, runner.gameOf(id)));
    return stateNow(runner.gameOf(id));
  }

  return {
    async startGame(game = {}) {
      // Earlier games come first, since one may hold the deck that this game needs. Their trouble does not stop it.
      await runner.sync();
      const id = await runner.read((session) => open(session, game));
      // A game that was opened before may have moved on since, so it is not at rest until it has been read.
      if (runner.gameOf(id).address) await runner.advance(id);
      return runner.until(id, isAtRest);
    },

    async guess({ game: id, word: typed }) {
      const word = cleanPasted(typed).toLowerCase();
      const { move, rows, ending } = runner.gameOf(id);
      // A game's last guess may have failed after it was scored, in the steps that follow.
      if (ending?.settled === false && rows.at(-1)?.word === word) return runner.until(id, isAtRest);
      const isOnItsWay = move !== null && 'word' in move && move.word === word;
      const turn = isOnItsWay ? { game: id, row: rows.length } : await nextTurn(id);
      if (!isOnItsWay) await runner.queue((seat) => queueGuess(seat, { ...turn, word }, runner.chainTime));
      const game = await runner.until(id, isAtRest);
      if (game.rows[turn.row]?.word !== word) throw runner.refusal({ code: 'game-over' });
      return game;
    },

    async giveUp({ game: id }) {
      if (runner.gameOf(id).move?.stage !== 'giving-up') {
        const turn = await nextTurn(id);
        const refusal = await runner.read(async (session) =>
          relayerRefusal(session, await readChainTime(session.network)),
        );
        await runner.queue((seat) => queueSurrender(seat, turn, runner.chainTime, refusal !== null));
      }
      return runner.until(id, isAtRest);
    },

    getGame,
    waitForEnd: ({ game }) => runner.until(game, ({ phase }) => phase.name === 'done'),

    async listGames() {
      for (const outcome of await runner.sync()) if (outcome.status === 'rejected') throw outcome.reason;
      return runner.games.map(stateNow);
    },

    async closeSeats(game) {
      await runner.write((session) => closeEmptySeats(session, game));
      return getGame(game);
    },

    getInvitation: ({ game }) => invitationOf(deployment, runner.gameOf(game)),

    async createChallenge(word) {
      if (!prove) throw new GameError({ code: 'no-prover' });
      const code = await runner.write((session) => createChallenge(session, word, prove));
      return { code, invitation: writeInvitation(deployment, code) };
    },
  };
}
