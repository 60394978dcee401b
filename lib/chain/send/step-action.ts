/** What a step does, which the player is told if it has to wait above a limit. */
export type StepAction =
  | 'start'
  | 'guess'
  | 'give-up'
  | 'finish'
  | 'set-word'
  | 'close-seats'
  | 'share-permit'
  | 'revoke-permit'
  | 'revoke-all-permits'
  | 'undelegate'
  | 'other';
