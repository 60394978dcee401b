import { z } from 'zod';
import { deploymentSchema } from '../chain/deployment';

/** The id of the network that every profile has. An added one goes by its deployment's id. */
export const DEVNET_ID = 'devnet';

/** The two ways in which a CoFHE host can let a second contract read what is not its own. */
export const GAPS = ['random-handle', 'input-reuse'] as const;

export type Gap = (typeof GAPS)[number];

export const addedNetworkSchema = z.object({
  deployment: deploymentSchema,
  /** As the last check found them. */
  gaps: z.array(z.enum(GAPS)),
  /** The player has been told of these gaps, and plays anyway. */
  acceptsGaps: z.boolean(),
});

export type AddedNetwork = z.infer<typeof addedNetworkSchema>;
