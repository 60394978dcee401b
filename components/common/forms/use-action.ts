import { useState } from 'react';

export interface Action {
  isBusy: boolean;
  /** Why the last run failed. */
  error: string | undefined;
  run(work: () => Promise<unknown>): void;
}

/** Tracks whether the work that a button started is still running, and why it failed. */
export function useAction(): Action {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  function run(work: () => Promise<unknown>): void {
    setBusy(true);
    setError(undefined);
    work()
      .catch((failure: Error) => setError(failure.message))
      .finally(() => setBusy(false));
  }
  return { isBusy, error, run };
}
