import { createTimedMessage } from './timed-message';

/** Tells the player how something went, in a full page's status region. */
export const [useAnnouncement, announce] = createTimedMessage(5000);

/** Announces the result or the error of work that has no form to show it in. A button waits for the promise. */
export function announceOutcome<T>(work: Promise<T>, describe: (result: T) => string): Promise<void> {
  return work.then(describe, (error: Error) => error.message).then(announce);
}
