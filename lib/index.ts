// What `import … from 'fheordle'` gives. `docs/client.md` describes it.

export { ExplainedError, UnreachableError } from './base/errors';
export * from './chain/contracts/generated/abis';
export type { Standings } from './chain/contracts/race';
export type { Deployment } from './chain/deployment';
export { fetchDevnetDeployment } from './chain/local-devnet/client';
export { OutOfFundsError } from './chain/node/failures';
export { OverLimitError } from './chain/send/over-limit';
export type { Player } from './client/connect';
export { type Client, type ClientOptions, createClient, type SpendingLimits } from './client/create-client';
export type { GameToStart } from './client/game-actions';
export type { GameState } from './client/game-state';
export type { PermitSummary } from './client/permit-actions';
export { type ClientData, createMemoryStore, StoreError } from './client/store';
export type { Prover } from './fhe/prover/prover';
export { type Colour, type ScoredRow, score } from './game/colours';
export { isWord } from './game/dictionary';
export { type Mode, RULES } from './game/mode';
export { suggestGuess } from './game/solver';
export { parseDeploymentFile } from './networks/deployment-file';
export { PermitError, type PermitRefusal } from './permits/reasons';
export type { Phase } from './play/phase';
export { GameError, type Notice, type Refusal, WaitingError } from './play/reasons';
export type { Ending } from './play/records';
export type { Store } from './vault/layout';
export { explainError } from './wording/explain-error';
export { describeGameReason } from './wording/games';
