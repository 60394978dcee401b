/** Demand is measured over this many seconds. */
const WINDOW_SECONDS = 60 * 60;

/** Enough decks are kept free for this many seconds of that demand, which is far longer than a deck takes to make. */
const COVERED_SECONDS = 10 * 60;

/** The pool has at least this many decks free, unless its operator asks for another number. */
export const DEFAULT_SPARE_DECKS = 2;

/** Works out how many decks should be free, from how quickly games have been starting. */
export class Demand {
  /** The pool's count of starts, each time that it was seen to change, oldest first. */
  #samples: { at: number; starts: number }[] = [];
  #startsBefore: number | undefined;

  constructor(private readonly least = DEFAULT_SPARE_DECKS) {}

  /** Notes the pool's count of starts at a chain time, and returns how many decks should be free. */
  spareAt(now: number, starts: number): number {
    this.#startsBefore ??= starts;
    if (starts !== (this.#samples.at(-1)?.starts ?? this.#startsBefore)) this.#samples.push({ at: now, starts });
    const isOld = ({ at }: { at: number }): boolean => at <= now - WINDOW_SECONDS;
    this.#startsBefore = this.#samples.findLast(isOld)?.starts ?? this.#startsBefore;
    this.#samples = this.#samples.filter((sample) => !isOld(sample));
    return this.least + Math.floor((Math.max(0, starts - this.#startsBefore) * COVERED_SECONDS) / WINDOW_SECONDS);
  }
}
