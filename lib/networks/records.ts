import { z } from 'zod';
import { deploymentId, deploymentSchema } from '../chain/deployment';

/** The id of the network that every profile has. An added one goes by its deployment's id. */
export const DEVNET_ID = 'devnet';

export const addedNetworkSchema = z.object({
  deployment: deploymentSchema,
  /**
   * A gap is a way in which the network's host lets a contract read a value that is not its own. The last check found
   * these.
   */
  gaps: z.array(z.string()),
  /** The player has been told of these gaps, and plays anyway. */
  acceptsGaps: z.boolean(),
  /** The deployment that is built into the extension for this network, while its URLs differ from those in use. */
  update: z.object({ deployment: deploymentSchema, isDeclined: z.boolean() }).optional(),
});

export type AddedNetwork = z.infer<typeof addedNetworkSchema>;

export const networksSchema = z.object({
  added: z.array(addedNetworkSchema),
  /** The id of the network that is being played on. */
  current: z.string(),
});

/** The section of the saved state that this folder owns. */
export interface NetworkState {
  networks: z.infer<typeof networksSchema>;
}

export function findAddedNetwork({ networks }: NetworkState, id: string = networks.current): AddedNetwork | undefined {
  return networks.added.find(({ deployment }) => deploymentId(deployment) === id);
}

/** Whether the current network's host has gaps that the player has not yet been told of. */
export function mustWarnOfGaps(state: NetworkState): boolean {
  const added = findAddedNetwork(state);
  return added !== undefined && added.gaps.length > 0 && !added.acceptsGaps;
}
