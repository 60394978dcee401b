// How the state is cut into the vault's sections. Each part of a network's data is one, such as `accounts.0`, and so is
// each page of its history, such as `history.0.3`. A section's name is not encrypted, so it gives only the network's
// place in the list, and the id is inside.

import { z } from 'zod';
import { addNotice } from '../../base/notices';
import { deploymentId } from '../../chain/deployment';
import { pagesOf } from '../../client/history-pages';
import type { Layout, ReadState, Sections } from '../../vault/layout';
import { MIGRATIONS } from './migrations';
import { storedSettingsSchema } from './settings';
import type { NetworkData, State } from './state';
import { emptyNetworkData, emptyState, networkDataSchema } from './state';

type Part = keyof NetworkData;

const PARTS = networkDataSchema.keyof().options;

const networkIdSchema = z.string().regex(/^(devnet|\d+:0x[0-9a-fA-F]{40})$/);
const partSchema = z.object({ network: networkIdSchema, value: z.unknown() });

function toSections({ networks, ...shared }: State): Sections {
  const sections: Sections = { ...shared };
  for (const [place, [network, { history, ...parts }]] of Object.entries(networks).entries()) {
    for (const [part, value] of Object.entries(parts)) sections[`${part}.${place}`] = { network, value };
    for (const [page, value] of pagesOf(history).entries()) sections[`history.${place}.${page}`] = { network, value };
  }
  return sections;
}

/** Parses the section with this name. If it cannot, it notes the damage and returns undefined. */
type Parse = <Value>(name: string, schema: z.ZodType<Value>, stored: unknown) => Value | undefined;

/** Reads the network at one place in the list. `names` are those of its sections, in order. */
function readNetwork(sections: Sections, names: string[], parse: Parse): [string, NetworkData] | undefined {
  const stored = names.map((name) => ({ part: name.split('.')[0], ...partSchema.safeParse(sections[name]).data }));
  const id = stored.find(({ network }) => network)?.network;
  const valuesOf = (part: Part): unknown[] => {
    const values = stored
      .filter((each) => each.part === part)
      .map(({ network, value }) => (network === id ? value : undefined));
    return values.length > 0 ? values : [undefined];
  };
  // A backup is a stranger's file, and must not put one network's accounts behind another's deployment.
  const { shape } = networkDataSchema.extend({
    added: networkDataSchema.shape.added.refine((added) => !added || deploymentId(added.deployment) === id),
  });
  const data = emptyNetworkData();
  for (const part of PARTS) {
    const read = valuesOf(part).map((value) => parse<unknown>(part, shape[part], value));
    if (part === 'history') Object.assign(data, { history: read.flatMap((page) => page ?? []) });
    else if (read[0] !== undefined) Object.assign(data, { [part]: read[0] });
  }
  return id ? [id, data] : undefined;
}

function fromSections(sections: Sections): ReadState<State> {
  const damaged = new Set<string>();
  const parse: Parse = (name, schema, stored) => {
    const { success, data } = schema.safeParse(stored);
    if (!success) damaged.add(name);
    return data;
  };
  const places = new Map<string, string[]>();
  for (const name of Object.keys(sections).sort(new Intl.Collator('en', { numeric: true }).compare)) {
    const [, place] = name.split('.');
    if (!place) continue;
    if (!places.has(place)) places.set(place, []);
    places.get(place)?.push(name);
  }
  const networks = [...places]
    .sort(([one], [other]) => Number(one) - Number(other))
    .map(([, names]) => readNetwork(sections, names, parse))
    .filter((network) => network !== undefined);

  const empty = emptyState();
  const state = {
    networks: Object.fromEntries(networks),
    currentNetwork: parse('networks', networkIdSchema, sections.currentNetwork) ?? empty.currentNetwork,
    settings: parse('settings', storedSettingsSchema, sections.settings) ?? empty.settings,
    notices: parse('notices', z.array(z.string()), sections.notices) ?? empty.notices,
  };
  if (networks.length === 0) damaged.add('accounts');
  state.networks[state.currentNetwork] ??= emptyNetworkData();
  return { state, damaged: [...damaged] };
}

/** The shape of the vault and its backups. To change it, append a migration. A new setting needs none. */
export const LAYOUT: Layout<State> = {
  toSections,
  fromSections,
  empty: emptyState,
  migrations: MIGRATIONS,
  notify: addNotice,
};
