import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { ask, tell } from '../messaging/client';
import { announce } from '../page/announce';

/** Work that takes longer than this may be left to go on by itself. */
const LONG_WAIT_MS = 3000;

/** Provides the function with which a page announces a submission's outcome after its form has closed. */
export const Announcer = createContext<(message: string) => void>(announce);

/** One press of a form's button. */
export interface Submission {
  /** An operation that takes this as its `requestId` can be cancelled. */
  id: string;
  /** Whether the player still sees the form. */
  isShown(): boolean;
  /** Announces the outcome if the player has left the form. The message must make sense without the form. */
  reportIfLeft(message: string): void;
}

/**
 * While it works, a form is `cancellable`, or `committed` if the work cannot be stopped. It becomes `lingering` when
 * committed work is slow or a Cancel comes too late, and its dialog may then be closed.
 */
export type Stage = 'idle' | 'cancellable' | 'committed' | 'lingering';

interface Run {
  id: string;
  /** Resolves to whether the background stopped the work. It is set once Cancel has been pressed. */
  cancelling?: Promise<boolean>;
}

interface Submitter {
  stage: Stage;
  /** Why the last submission failed. */
  error: string | undefined;
  start(work: (submission: Submission) => Promise<unknown>, id?: string): void;
  /** Resolves to whether the work was stopped before it changed anything. */
  cancel(): Promise<boolean>;
  /** Drops the error, which no longer applies. */
  clearError(): void;
}

/** Runs a form's work, one submission at a time, and keeps each outcome to the submission that produced it. */
export function useSubmission(isCancellable: boolean): Submitter {
  const report = useContext(Announcer);
  const [stage, setStage] = useState<Stage>('idle');
  const [error, setError] = useState<string>();
  const running = useRef<Run>(null);
  const isMounted = useRef(true);

  useEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
    };
  }, []);

  useEffect(() => {
    if (stage !== 'committed') return;
    const timer = setTimeout(() => setStage('lingering'), LONG_WAIT_MS);
    return () => clearTimeout(timer);
  }, [stage]);

  async function start(
    work: (submission: Submission) => Promise<unknown>,
    id: string = crypto.randomUUID(),
  ): Promise<void> {
    if (running.current) return;
    const run: Run = { id };
    running.current = run;
    setStage(isCancellable ? 'cancellable' : 'committed');
    setError(undefined);
    const isShown = (): boolean => isMounted.current;
    function reportIfLeft(message: string): void {
      if (!isShown()) report(message);
    }
    try {
      await work({ id, isShown, reportIfLeft });
    } catch (failure) {
      // The page may have failed first, as when access to an origin is refused. The background must then stop too.
      if (isCancellable) tell('cancelRequest', { requestId: id });
      const { message } = failure as Error;
      if (await run.cancelling) return;
      if (isShown()) setError(message);
      else report(message);
    } finally {
      running.current = null;
      setStage('idle');
    }
  }

  async function cancel(): Promise<boolean> {
    const run = running.current;
    if (!run) return true;
    run.cancelling ??= ask('cancelRequest', { requestId: run.id }).catch(() => false);
    const isCancelled = await run.cancelling;
    if (!isCancelled && running.current === run) setStage('lingering');
    return isCancelled;
  }

  return { stage, error, start, cancel, clearError: () => setError(undefined) };
}
