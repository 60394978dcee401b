import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { describeError } from '../chain/describe-error';
import { causesOf } from '../chain/node/failures';
import { StoreError } from '../client/store';
import { PermitError } from '../permits/reasons';
import { GameError, WaitingError } from '../play/reasons';
import { TooNewError } from '../vault/errors';
import { describeGameReason } from './games';
import { describePermitReason } from './permits';
import type { Sentences } from './sentences';
import { sentenceFor } from './sentences';

const STORE_SENTENCES: Sentences<StoreError['reason']> = {
  'store-in-use': ({ folder }) => t('Another program is playing from {0}. Stop it, or use another folder.', folder),
  'store-damaged': ({ folder }) =>
    t('The files in {0} are damaged. Move that folder away, and the games will be read from the chain again.', folder),
  'store-too-new': ({ folder }) => new TooNewError(folder).message,
};

/** Turns any error of the client into a message for a person, which names the cause and the next step. */
export function explainError(error: unknown): string {
  for (const cause of causesOf(error)) {
    if (cause instanceof GameError || cause instanceof WaitingError) return describeGameReason(cause.reason);
    if (cause instanceof PermitError) return describePermitReason(cause.reason);
    if (cause instanceof StoreError) return sentenceFor(STORE_SENTENCES, cause.reason);
    if (cause instanceof ExplainedError) break;
  }
  return describeError(error);
}
