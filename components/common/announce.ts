import { create } from 'zustand';

const MIN_SHOWN_MS = 5000;

/** What a full page's status region says now. */
export const useAnnouncement = create<{ message: string }>(() => ({ message: '' }));

let timer: ReturnType<typeof setTimeout> | undefined;

/** Tells the player how something went, for long enough to read it. */
export function announce(message: string): void {
  clearTimeout(timer);
  useAnnouncement.setState({ message });
  timer = setTimeout(() => useAnnouncement.setState({ message: '' }), Math.max(MIN_SHOWN_MS, message.length * 80));
}

/** Announces the outcome of something that has no form to show it in. */
export function announceOutcome<T>(work: Promise<T>, describe: (result: T) => string): void {
  work.then(describe, (error: Error) => error.message).then(announce);
}
