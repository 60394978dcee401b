import { z } from 'zod';
import { deploymentSchema } from '../chain/deployment';
import { addedNetworkSchema, DEVNET_ID } from '../networks/records';
import { permitSchema } from '../permits/permit';
import { pastGameSchema, seatSchema } from '../play/records';
import { accountsSchema } from '../wallet/account';
import { type Appearance, DEFAULT_APPEARANCE, THEMES } from './appearance';

export const appearanceSchema = z.object({
  theme: z.enum(THEMES),
  highContrast: z.boolean(),
  reducedMotion: z.boolean(),
  keyLayout: z.enum(['qwerty', 'azerty', 'qwertz']),
}) satisfies z.ZodType<Appearance>;

/** All that belongs to one network. */
const holdingsSchema = z.object({
  accounts: accountsSchema,
  permits: z.object({
    list: z.array(permitSchema),
    /** The ids of the permits that the game uses: one for each account on each network. */
    active: z.array(z.string()),
  }),
  seats: z.array(seatSchema),
  history: z.array(pastGameSchema),
  /** The deployment that was last reached. */
  network: deploymentSchema.nullable(),
});

export type Holdings = z.infer<typeof holdingsSchema>;

/** All that the extension keeps. Each key is a section, which is sealed and written on its own. */
export const stateSchema = holdingsSchema.extend({
  networks: z.object({
    added: z.array(addedNetworkSchema),
    /** The id of the network whose holdings are the sections above. */
    current: z.string(),
    /** The holdings of every other network, by id. */
    shelf: z.record(z.string(), holdingsSchema),
  }),
  settings: z.object({
    autoLockMinutes: z.int().nonnegative(),
    appearance: appearanceSchema,
    hardMode: z.boolean(),
    hasPlayed: z.boolean(),
  }),
  /** What the player is told until they dismiss it. */
  notices: z.array(z.string()),
});

export type State = z.infer<typeof stateSchema>;

export type Section = keyof State;

export const SECTIONS = Object.keys(stateSchema.shape) as Section[];

export function emptyHoldings(): Holdings {
  return {
    accounts: { list: [], active: null },
    permits: { list: [], active: [] },
    seats: [],
    history: [],
    network: null,
  };
}

/** The state of a new profile. */
export function emptyState(): State {
  return {
    ...emptyHoldings(),
    networks: { added: [], current: DEVNET_ID, shelf: {} },
    settings: { autoLockMinutes: 15, appearance: { ...DEFAULT_APPEARANCE }, hardMode: false, hasPlayed: false },
    notices: [],
  };
}

/** Queues a notice, unless the same one is waiting. */
export function addNotice(state: State, notice: string): void {
  if (!state.notices.includes(notice)) state.notices.push(notice);
}
