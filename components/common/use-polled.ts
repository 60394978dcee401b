import { useEffect, useEffectEvent, useState } from 'react';

export interface Polled<T> {
  /** The last good answer. */
  data?: T;
  /** Why the last try failed. */
  error?: string;
}

/** Loads something now, again whenever `version` changes, and `everyMs` after each answer if that is given. */
export function usePolled<T>(load: (last: T | undefined) => Promise<T>, version: string, everyMs?: number): Polled<T> {
  const [state, setState] = useState<Polled<T>>({});
  const reload = useEffectEvent(() => load(state.data));

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version is the reason to load again
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function poll(): Promise<void> {
      try {
        const data = await reload();
        if (isCurrent) setState({ data });
      } catch (error) {
        if (isCurrent) setState(({ data }) => ({ data, error: (error as Error).message }));
      }
      if (isCurrent && everyMs) timer = setTimeout(poll, everyMs);
    }
    void poll();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [version, everyMs]);
  return state;
}
