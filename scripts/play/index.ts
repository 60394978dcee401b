// This is `fheordle play`: the game in a terminal, through the same client as the extension's.

import { createInterface } from 'node:readline';
import { ExplainedError } from '../../lib/base/errors';
import { cleanPasted } from '../../lib/base/text/pasted-text';
import { untilAborted } from '../../lib/base/until-aborted';
import { isOutOfFunds } from '../../lib/chain/node/failures';
import { spendingQuestionOf } from '../../lib/chain/send/over-limit';
import type { Client } from '../../lib/client/create-client';
import type { FileStore } from '../../lib/client/file-store';
import type { GameToStart } from '../../lib/client/game-actions';
import type { GameState } from '../../lib/client/game-state';
import { findGuessFault } from '../../lib/game/guess-fault';
import { suggestGuess } from '../../lib/game/solver';
import { MAX_GUESSES } from '../../lib/game/word';
import { GameError } from '../../lib/play/reasons';
import { explainError } from '../../lib/wording/explain-error';
import { describeGameReason } from '../../lib/wording/games';
import { describeGuessFault } from '../../lib/wording/guess';
import { describeEnding } from './draw';
import type { AccountFlags } from './open-client';
import { openClient } from './open-client';
import { Screen } from './screen';

interface Flags extends AccountFlags {
  mode?: string;
  code?: string;
  hard?: boolean;
  solver?: boolean;
  json?: boolean;
}

/** Gives the next word to play, or {@link GIVE_UP}. It gives nothing if the player has left. */
type Guesser = (game: GameState) => Promise<string | undefined>;

const GIVE_UP = 'give up';

const LEAVING = 'Stopped. Run the same command again to go on with this game.';

function gameOf({ mode, code, hard: isHard }: Flags): GameToStart {
  if (code !== undefined && mode !== undefined) throw new ExplainedError('Give --mode or --code, and not both.');
  if (code !== undefined) return { mode: 'challenge', code, isHard };
  if (mode === undefined || mode === 'solo' || mode === 'relayed') return { mode: mode ?? 'solo', isHard };
  if (mode === 'daily') return { mode, isHard };
  throw new ExplainedError('--mode is solo, daily or relayed. For a Challenge, give its --code.');
}

/** Asks the person at the terminal, until they give a word that the board takes. */
function askPerson(screen: Screen, output: NodeJS.WriteStream): Guesser {
  const terminal = createInterface({ input: process.stdin, output, terminal: false });
  const lines = terminal[Symbol.asyncIterator]();
  return async (game) => {
    screen.showKeys(game);
    for (;;) {
      output.write(`Guess ${game.rows.length + 1} of ${MAX_GUESSES}:${process.stdin.isTTY ? ' ' : '\n'}`);
      const { done, value } = await lines.next();
      if (done) return undefined;
      const word = cleanPasted(value).toLowerCase();
      const fault = word !== GIVE_UP && findGuessFault(word, game);
      if (!fault) return word;
      screen.print(describeGuessFault(fault));
    }
  };
}

/** The id of the game that an earlier run left before its end was shown. The other modes find theirs by its number. */
function findInterrupted(store: FileStore, { mode }: GameToStart): string | undefined {
  const games = store.state.seats.flatMap((seat) => seat.games);
  return games.findLast((game) => game.mode === mode && game.number === null && game.address && !game.ending?.settled)
    ?.id;
}

/** Adds the flag or the address that a person needs to get past a failure. */
function adviceFor(error: unknown, client: Client | undefined): string {
  if (spendingQuestionOf(error)) return ' Run it again later, or raise --tip-limit, --step-limit or --day-limit.';
  if (isOutOfFunds(error)) return ` Its address is ${client?.address}.`;
  return '';
}

/** Plays one game. */
export async function run(flags: Flags, signal: AbortSignal): Promise<void> {
  const toStart = gameOf(flags);
  const output = flags.json ? process.stderr : process.stdout;
  const screen = new Screen(output);
  const nextGuess: Guesser = flags.solver ? async ({ rows }) => suggestGuess(rows) : askPerson(screen, output);
  let client: Client | undefined;
  let played: string | undefined;

  async function play(): Promise<GameState> {
    const opened = await openClient(flags, {
      onChange: (game) => game.id === played && screen.follow(game),
      onNotice: (notice) => screen.print(describeGameReason(notice)),
      onRetry: (error) => screen.showProgress(`${explainError(error)} Trying again…`),
    });
    client = opened.client;
    screen.showProgress('Opening your board…');
    const interrupted = findInterrupted(opened.store, toStart);
    const resumed = interrupted ? await client.getGame({ game: interrupted }) : undefined;
    let game = resumed?.ending ? resumed : await start(client);
    played = game.id;
    for (screen.follow(game); !game.ending; screen.follow(game)) {
      const word = await nextGuess(game);
      if (word === undefined) break;
      game = await (word === GIVE_UP ? client.giveUp({ game: played }) : client.guess({ game: played, word }));
    }
    return game;
  }

  /** Starts the game. One whose relayer never answers is cancelled, or every later run would wait for it too. */
  async function start(player: Client): Promise<GameState> {
    try {
      return await player.startGame(toStart);
    } catch (error) {
      if (!(error instanceof GameError && error.reason.code === 'relayer-overdue')) throw error;
      return player.giveUp({ game: error.reason.game });
    }
  }

  // Every step is stored before it is sent, so the program may stop at any moment.
  const game = await Promise.race([play(), untilAborted(signal)]).catch((cause: unknown) => {
    screen.showProgress(undefined);
    const message = explainError(cause) + adviceFor(cause, client);
    if (flags.json) console.log(JSON.stringify({ error: message }));
    throw new ExplainedError(message, { cause });
  });
  screen.print(game?.ending ? describeEnding(game.ending, game.rows.length) : `\n${LEAVING}`);
  if (flags.json && game) {
    const { mode, address, rows, ending } = game;
    console.log(JSON.stringify({ mode, address, result: ending?.result ?? null, word: ending?.word ?? null, rows }));
  }
}
