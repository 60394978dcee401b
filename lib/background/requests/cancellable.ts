import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';

/** What an operation needs of a request that the player may cancel. */
export interface Cancellable {
  /** The id that the page gave the request, if it gave one. */
  id: string | undefined;
  /** Throws if the player has cancelled. */
  check(): void;
  /** Throws if the player has cancelled, and refuses any later Cancel. Call it just before the first change. */
  commit(): void;
}

/** The long requests that pages have named, so that one can be cancelled, or followed by a popup that reopens. */
export class CancellableRequests {
  readonly #decisions = new Map<string, 'cancelled' | 'committed'>();
  readonly #outcomes = new Map<string, Promise<unknown>>();

  /** Cancels a request, or returns false if it has committed. A Cancel that arrives before its request still counts. */
  cancel(id: string): boolean {
    if (!this.#decisions.has(id)) this.#decisions.set(id, 'cancelled');
    return this.#decisions.get(id) === 'cancelled';
  }

  /** Runs a request's work. A request that has no id cannot be cancelled. */
  run<Result>(id: string | undefined, work: (request: Cancellable) => Promise<Result>): Promise<Result> {
    const check = (): void => {
      if (id && this.#decisions.get(id) === 'cancelled') throw new ExplainedError(t('Cancelled. Nothing was changed.'));
    };
    const commit = (): void => {
      check();
      if (id) this.#decisions.set(id, 'committed');
    };
    const outcome = work({ id, check, commit });
    if (id) this.#outcomes.set(id, outcome);
    return outcome;
  }

  /** The promise of a request's result, or undefined if this run of the background has not seen the request. */
  outcomeOf(id: string): Promise<unknown> | undefined {
    return this.#outcomes.get(id);
  }
}
