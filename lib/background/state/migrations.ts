// Each migration takes the sections as one version stored them, so none may use today's schemas.

import type { Migration, Sections } from '../../vault/layout';

/**
 * Changes one field of a record. A record that lacks the field is passed on unchanged, and the vault then sets it
 * aside.
 */
function mapField(record: unknown, field: string, change: (value: unknown) => unknown): Sections {
  const value = Object(record)[field];
  return (value === undefined ? record : { ...Object(record), [field]: change(value) }) as Sections;
}

function mapEach(collection: unknown, change: (item: Sections) => unknown): unknown {
  if (Array.isArray(collection)) return collection.map(change);
  if (typeof collection !== 'object' || !collection) return collection;
  return Object.fromEntries(Object.entries(collection).map(([key, item]) => [key, change(item)]));
}

/** Applies a change to the current network's data, and to each shelved network's. */
function onEveryNetwork(change: Migration): Migration {
  return (sections) =>
    mapField(change(sections), 'networks', (networks) =>
      mapField(networks, 'shelf', (shelf) => mapEach(shelf, change)),
    );
}

/** Version 1 had one host, whose permits open everything. */
const toVersion2 = onEveryNetwork((networkData) =>
  mapField(networkData, 'permits', (permits) =>
    mapField(permits, 'list', (list) =>
      mapEach(list, (permit) => ({ host: 'cofhe-v1', scope: { kind: 'everything' }, ...permit })),
    ),
  ),
);

/** Version 2 had no spending limits and stored no payments. The limits start at 10 gwei, 0.1 ETH and 1 ETH. */
const toVersion3 = onEveryNetwork((networkData) => ({
  ...networkData,
  spending: {
    limits: { tip: '10000000000', step: '100000000000000000', day: '1000000000000000000' },
    entries: [],
    approvals: [],
  },
  payments: [],
}));

/** Version 3 played on earlier contracts. */
const toVersion4 = onEveryNetwork((networkData) => networkData);

export const MIGRATIONS: readonly Migration[] = [toVersion2, toVersion3, toVersion4];
