import { z } from 'zod';
import { deploymentSchema } from '../../chain/deployment';
import { clientDataSchema, emptyClientData } from '../../client/store';
import { addedNetworkSchema, DEVNET_ID } from '../../networks/records';
import { accountsSchema } from '../../wallet/account';
import { paymentSchema } from '../../wallet/payments';
import type { Settings } from './settings';
import { defaultSettings } from './settings';

/** All that belongs to one network. The client keeps a part of it, and the background the rest. */
export const networkDataSchema = clientDataSchema.extend({
  /** This is null for the devnet, and for a network that was removed. Its data stays, since it may have funds. */
  added: addedNetworkSchema.nullable(),
  lastReached: deploymentSchema.nullable(),
  accounts: accountsSchema,
  payments: z.array(paymentSchema),
});

export type NetworkData = z.infer<typeof networkDataSchema>;

/** All that the extension keeps. */
export interface State {
  /** Each network's data, by its id. No account, permit or game is shared between two. */
  networks: Record<string, NetworkData>;
  /** The id of the network that is being played on. */
  currentNetwork: string;
  settings: Settings;
  /** What the background has to tell the player, until they dismiss it. A game's notices are with its network. */
  notices: string[];
}

export function emptyNetworkData(): NetworkData {
  return { ...emptyClientData(), added: null, lastReached: null, accounts: { list: [], active: null }, payments: [] };
}

/** The state of a new profile. */
export function emptyState(): State {
  return {
    networks: { [DEVNET_ID]: emptyNetworkData() },
    currentNetwork: DEVNET_ID,
    settings: defaultSettings(),
    notices: [],
  };
}
