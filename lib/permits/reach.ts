import { keepersOf, showcaseOf } from '../chain/contracts/factory';
import type { Deployment } from '../chain/deployment';
import { covers, type Scope } from '../fhe/scope';
import type { Mode } from '../game/mode';

/** Which of its issuer's values a permit opens on one deployment. */
export interface Reach {
  /** The boards of Solo and Relayed games, whose words nobody else is playing for. */
  soloBoards: boolean;
  /** The boards of Dailies, Challenges and races, and the words that the issuer set. */
  gamesWithOthers: boolean;
  /** Values that the scope names apart from this game's contracts. */
  otherValues: boolean;
}

/** Works out what a scope opens. With no deployment, no contract is known to be the game's. */
export function reachOf(scope: Scope, deployment: Pick<Deployment, 'contracts'> | null): Reach {
  if (!deployment) return { soloBoards: false, gamesWithOthers: false, otherValues: true };
  const keepers = keepersOf(deployment);
  return {
    soloBoards: covers(scope, [showcaseOf(deployment)]),
    gamesWithOthers: covers(scope, [deployment.contracts.factory]),
    otherValues: scope.kind !== 'contracts' || scope.contracts.some((contract) => !keepers.includes(contract)),
  };
}

/** Whether a permit with this reach opens its issuer's board in a game of this mode. */
export function opensBoard(reach: Reach, mode: Mode): boolean {
  return mode === 'solo' || mode === 'relayed' ? reach.soloBoards : reach.gamesWithOthers;
}
