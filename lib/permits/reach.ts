import { showcaseOf } from '../chain/contracts/factory';
import type { Deployment } from '../chain/deployment';
import { covers, type Scope } from '../fhe/scope';
import type { Mode } from '../game/mode';
import { RULES } from '../game/mode';

/** Which of its issuer's values a permit opens on one deployment. */
export interface Reach {
  /** The boards of Solo and Relayed games, whose words nobody else is playing for. */
  soloBoards: boolean;
  /** The boards of Dailies, Challenges and races, and the words that the issuer set. */
  gamesWithOthers: boolean;
  /** Values that the scope names apart from this game's contracts. */
  otherValues: boolean;
}

/**
 * Returns a function that works out what a scope opens on a deployment, so that a long list derives the showcase's
 * address once. With no deployment, no contract is known to be the game's.
 */
export function reachOn(deployment: Pick<Deployment, 'contracts'> | null): (scope: Scope) => Reach {
  if (!deployment) return () => ({ soloBoards: false, gamesWithOthers: false, otherValues: true });
  const { factory } = deployment.contracts;
  const showcase = showcaseOf(deployment);
  return (scope) => ({
    soloBoards: covers(scope, [showcase]),
    gamesWithOthers: covers(scope, [factory]),
    otherValues: scope.kind !== 'contracts' || scope.contracts.some((each) => each !== factory && each !== showcase),
  });
}

/** Whether a permit with this reach opens its issuer's board in a game of this mode. */
export function opensBoard(reach: Reach, mode: Mode): boolean {
  return RULES[mode].players === 'one' ? reach.soloBoards : reach.gamesWithOthers;
}
