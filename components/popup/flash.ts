import { createTimedMessage } from '../common/page/timed-message';

/** A short message that takes the status line for a moment, such as why a word was refused. */
export const [useFlash, flash] = createTimedMessage(2500);
