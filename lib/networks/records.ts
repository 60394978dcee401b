import { z } from 'zod';
import { deploymentSchema } from '../chain/deployment';

/** The id of the network that every profile has. An added one goes by its deployment's id. */
export const DEVNET_ID = 'devnet';

export const addedNetworkSchema = z.object({
  deployment: deploymentSchema,
  /** A check has found that the network's host has come to give secrets away, so no game starts until one passes. */
  hasGaps: z.boolean().optional(),
  /** Whether this build was made for the network, or an earlier build was. It is absent if the player added it. */
  origin: z.enum(['built-in', 'built-in-before']).optional(),
  /** The deployment that is built into the extension for this network, while its URLs differ from those in use. */
  update: z.object({ deployment: deploymentSchema, isDeclined: z.boolean() }).optional(),
});

export type AddedNetwork = z.infer<typeof addedNetworkSchema>;
