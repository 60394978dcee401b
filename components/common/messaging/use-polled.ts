import { useEffect, useEffectEvent, useState } from 'react';

const RETRY_MS = 5000;

export interface Polled<T> {
  /** The last good answer. */
  data?: T;
  /** Why the last try failed. */
  error?: string;
}

/**
 * Calls `load` now, whenever `version` changes, and every `everyMs` while the tab is visible, if that is given. The
 * last answer stays while a new version loads. When `subject` changes, the last answer is dropped at once, since it is
 * about something else.
 */
export function usePolled<T>(
  load: (last: T | undefined) => Promise<T>,
  version: string,
  everyMs?: number,
  subject = '',
): Polled<T> {
  const [kept, setKept] = useState<Polled<T> & { subject: string }>({ subject });
  const state: Polled<T> = kept.subject === subject ? kept : {};
  const reload = useEffectEvent(() => load(state.data));

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version is the reason to load again
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isLoading = false;
    async function poll(): Promise<void> {
      clearTimeout(timer);
      isLoading = true;
      const outcome = await reload().then(
        (data) => ({ data, error: undefined }),
        (error: Error) => ({ error: error.message }),
      );
      isLoading = false;
      if (!isCurrent) return;
      setKept((last) => ({ ...(last.subject === subject && last), ...outcome, subject }));
      if (everyMs) timer = setTimeout(pollIfVisible, outcome.error ? Math.min(everyMs, RETRY_MS) : everyMs);
    }
    function pollIfVisible(): void {
      if (everyMs && !document.hidden && !isLoading) void poll();
    }
    document.addEventListener('visibilitychange', pollIfVisible);
    void poll();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', pollIfVisible);
    };
  }, [version, everyMs, subject]);
  return state;
}
