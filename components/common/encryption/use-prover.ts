import { useEffect, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import type { ProverStatus } from '../../../lib/fhe/steps';
import { tell } from '../messaging/client';

/** This is well within the time for which the prover waits after a request. */
const PREPARE_EVERY_MS = 2000;

type Phase = 'editing' | 'submitted' | 'failed' | 'done';

interface FormProver {
  /** What the form should show of the prover. */
  status: ProverStatus | null;
  /** Runs the request that encrypts the form's values. */
  encrypt<Result>(request: () => Promise<Result>): Promise<Result>;
  /** Call this when the form changes, since there is then something new to encrypt. */
  noteEdit(): void;
}

/** Keeps the prover loaded for as long as a form is in view, and has something left to encrypt. */
export function useProver(view: OpenView): FormProver {
  const [phase, setPhase] = useState<Phase>('editing');
  const isWanted = phase === 'editing' || phase === 'failed';

  useEffect(() => {
    if (!isWanted) return;
    const prepare = (): void => void (document.hidden || tell('prepareProver', {}));
    prepare();
    const timer = setInterval(prepare, PREPARE_EVERY_MS);
    return () => clearInterval(timer);
  }, [isWanted]);

  async function encrypt<Result>(request: () => Promise<Result>): Promise<Result> {
    setPhase('submitted');
    try {
      const result = await request();
      setPhase('done');
      return result;
    } catch (error) {
      setPhase('failed');
      throw error;
    }
  }

  // A form that has failed shows its own error, which the prover's would only repeat.
  const isShown = phase === 'editing' || (phase !== 'done' && view.prover?.name !== 'failed');
  return {
    status: isShown ? view.prover : null,
    encrypt,
    noteEdit: () => setPhase((last) => (last === 'submitted' ? last : 'editing')),
  };
}
