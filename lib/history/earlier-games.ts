import { deploymentId, isOutdated } from '../chain/deployment';
import type { PastGame, PlayState } from '../play/records';

/** The active account's games that only the vault knows, since their contracts or their chain are gone. Newest first. */
export function earlierGames({ history, accounts, network }: PlayState): PastGame[] {
  const present = network && !isOutdated(network) ? deploymentId(network) : null;
  const games = history.filter(({ player, deployment }) => player === accounts.active && deployment !== present);
  const deployments = games.map(({ deployment }) => deployment);
  const positionOf = ({ position }: PastGame): number => position ?? Number.MAX_SAFE_INTEGER;
  return games.sort(
    (a, b) => deployments.indexOf(b.deployment) - deployments.indexOf(a.deployment) || positionOf(b) - positionOf(a),
  );
}
