import { create } from 'zustand';

const MS_PER_CHARACTER = 75;

/** Creates a message that clears itself after time to read it. Returns a hook that reads it, and its setter. */
export function createTimedMessage(
  minDurationMs: number,
): [use: () => string | undefined, show: (message: string | undefined) => void] {
  const useStore = create<{ message?: string }>(() => ({}));
  let timer: ReturnType<typeof setTimeout> | undefined;
  function show(message: string | undefined): void {
    clearTimeout(timer);
    useStore.setState({ message });
    if (message) timer = setTimeout(() => show(undefined), Math.max(minDurationMs, message.length * MS_PER_CHARACTER));
  }
  return [() => useStore(({ message }) => message), show];
}
