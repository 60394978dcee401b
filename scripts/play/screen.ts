import type { WriteStream } from 'node:tty';
import type { GameState } from '../../lib/client/game-state';
import { describeProgress, drawKeys, drawRow } from './draw';

/** Prints a game as it goes. Each row is printed once, as soon as it has its colours. */
export class Screen {
  readonly #stream: WriteStream;
  readonly #hasColours: boolean;
  #rowsShown = 0;
  /** Whether the last line is a word of progress, which the next output replaces. */
  #hasProgress = false;
  #lastProgress: string | undefined;

  constructor(stream: WriteStream) {
    this.#stream = stream;
    this.#hasColours = stream.isTTY === true && stream.hasColors();
  }

  print(text: string): void {
    this.#clearProgress();
    this.#stream.write(`${text}\n`);
  }

  /** Says what is being waited for. A file or a pipe gets each such line once, and a terminal only the latest. */
  showProgress(text: string | undefined): void {
    if (text === this.#lastProgress) return;
    this.#lastProgress = text;
    this.#clearProgress();
    if (!text) return;
    this.#hasProgress = this.#stream.isTTY === true;
    this.#stream.write(this.#hasProgress ? text : `${text}\n`);
  }

  /** Prints a game's new rows, and its progress. */
  follow(game: GameState): void {
    for (const row of game.rows.slice(this.#rowsShown)) this.print(drawRow(row, this.#hasColours));
    this.#rowsShown = game.rows.length;
    this.showProgress(describeProgress(game));
  }

  showKeys({ rows }: GameState): void {
    if (rows.length > 0) this.print(`\n${drawKeys(rows, this.#hasColours)}\n`);
  }

  #clearProgress(): void {
    if (!this.#hasProgress) return;
    this.#hasProgress = false;
    this.#stream.cursorTo(0);
    this.#stream.clearLine(0);
  }
}
