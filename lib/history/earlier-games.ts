import type { Address } from 'viem';
import type { Deployment } from '../chain/deployment';
import { deploymentId, isOutdated } from '../chain/deployment';
import type { PastGame, PlayState } from '../play/records';

/** A player's games that only the store knows, since their contracts or their chain are gone. Newest first. */
export function earlierGames({ history }: PlayState, active: Address | null, network: Deployment | null): PastGame[] {
  const present = network && !isOutdated(network) ? deploymentId(network) : null;
  const games = history.filter(({ player, deployment }) => player === active && deployment !== present);
  const deployments = games.map(({ deployment }) => deployment);
  const positionOf = ({ position }: PastGame): number => position ?? Number.MAX_SAFE_INTEGER;
  return games.sort(
    (a, b) => deployments.indexOf(b.deployment) - deployments.indexOf(a.deployment) || positionOf(b) - positionOf(a),
  );
}
