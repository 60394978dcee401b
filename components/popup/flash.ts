import { createPassingMessage } from '../common/page/passing-message';

/** A short message that takes the status line for a moment, such as why a word was refused. */
export const [useFlash, flash] = createPassingMessage(2500);
