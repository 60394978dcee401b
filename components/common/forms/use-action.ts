import { useRef, useState } from 'react';

export interface Action {
  isBusy: boolean;
  /** Why the last run failed. */
  error: string | undefined;
  /** Does nothing while earlier work is running. The promise never rejects. */
  run(work: () => Promise<unknown>): Promise<void>;
}

/** Runs the work that buttons start, one piece at a time, and tracks whether it is running and why it failed. */
export function useAction(): Action {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const isRunning = useRef(false);
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setBusy(true);
    setError(undefined);
    await work().catch((failure: Error) => setError(failure.message));
    isRunning.current = false;
    setBusy(false);
  }
  return { isBusy, error, run };
}
