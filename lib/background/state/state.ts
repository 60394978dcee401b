import { z } from 'zod';
import { addNotice } from '../../base/notices';
import { deploymentSchema } from '../../chain/deployment';
import { DEVNET_ID, networksSchema } from '../../networks/records';
import { permitsSchema } from '../../permits/records';
import { pastGameSchema, seatSchema } from '../../play/records';
import type { Layout } from '../../vault/layout';
import { accountsSchema } from '../../wallet/account';
import { paymentSchema } from '../../wallet/payments';
import { emptySpending, spendingSchema } from '../../wallet/spending';
import { MIGRATIONS } from './migrations';
import { defaultSettings, storedSettingsSchema } from './settings';

/** All that belongs to one network. */
const networkDataSchema = z.object({
  accounts: accountsSchema,
  permits: permitsSchema,
  seats: z.array(seatSchema),
  history: z.array(pastGameSchema),
  spending: spendingSchema,
  payments: z.array(paymentSchema),
  /** The deployment that was last reached. */
  network: deploymentSchema.nullable(),
});

export type NetworkData = z.infer<typeof networkDataSchema>;

/** All that the extension keeps. */
const stateSchema = networkDataSchema.extend({
  networks: networksSchema.extend({
    /**
     * The shelf holds the data of every network but the current one, by id. The current network's data is at the top
     * level of the state.
     */
    shelf: z.record(z.string(), networkDataSchema),
  }),
  settings: storedSettingsSchema,
  /** What the player is told until they dismiss it. */
  notices: z.array(z.string()),
});

export type State = z.infer<typeof stateSchema>;

export function emptyNetworkData(): NetworkData {
  return {
    accounts: { list: [], active: null },
    permits: { list: [], active: [] },
    seats: [],
    history: [],
    spending: emptySpending(),
    payments: [],
    network: null,
  };
}

/** The state of a new profile. */
export function emptyState(): State {
  return {
    ...emptyNetworkData(),
    networks: { added: [], current: DEVNET_ID, shelf: {} },
    settings: defaultSettings(),
    notices: [],
  };
}

/** The shape of the vault and its backups. To change it, append a migration. A new setting needs none. */
export const LAYOUT: Layout<State> = {
  sections: stateSchema.shape,
  empty: emptyState,
  migrations: MIGRATIONS,
  notify: addNotice,
};
