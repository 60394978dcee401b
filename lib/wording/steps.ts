import { t } from '../base/translate';
import type { StepAction } from '../chain/send/step-action';

/** What the player is told that a step does. */
export const STEP_TITLES: Record<StepAction, string> = {
  start: t('Starting the game'),
  guess: t('Your guess'),
  'give-up': t('Giving up'),
  finish: t('Finishing the game'),
  'set-word': t('Setting a word'),
  'close-seats': t('Closing the seats'),
  'share-permit': t('Sharing a permit'),
  'revoke-permit': t('Revoking a permit'),
  'revoke-all-permits': t('Revoking all permits'),
  undelegate: t('Undoing the delegation'),
  other: t('A step'),
};
