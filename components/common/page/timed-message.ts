import { create } from 'zustand';

const MS_PER_CHARACTER = 75;

/** A message that clears itself once it has had time to be read: a hook to show it, and a function to set it. */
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
