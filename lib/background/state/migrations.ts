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

/** Version 3's default limits were 10 gwei, 0.1 ETH and 1 ETH, on every chain. */
const VERSION_3_LIMITS = { tip: '10000000000', step: '100000000000000000', day: '1000000000000000000' };

/** Version 2 had no spending limits and stored no payments. */
const toVersion3 = onEveryNetwork((networkData) => ({
  ...networkData,
  spending: { limits: VERSION_3_LIMITS, entries: [], approvals: [] },
  payments: [],
}));

const listOf = (value: unknown): Sections[] => (Array.isArray(value) ? value.map(Object) : []);

/** Gives a game its last form. One that is over keeps its result, and one that is not is ended with no loss. */
function closeGame(game: Sections): Sections {
  const ending = game.ending ?? { result: 'ended-by-update', word: null, counts: false, minted: false };
  const idle = { awaitsRelayerSince: null, race: null, move: null, queued: [], attempt: null, paused: false };
  return { ...game, ...idle, receipts: [], ending: { ...ending, settled: true }, settledAt: 0 };
}

/**
 * Version 3 played on earlier contracts, so all its games go to the history. A seat keeps only the unfinished games that
 * were on show, and loses its pool of proven pads.
 */
function closeSeats(networkData: Sections): Sections {
  const archived: Sections[] = [];
  const closed = mapField(networkData, 'seats', (seats) =>
    mapEach(seats, ({ pads: _, ...seat }) =>
      mapField({ ...seat, usedPads: [] }, 'games', (stored) => {
        const { deployment, player, shown } = seat;
        const games = listOf(stored).filter(({ address }) => address);
        for (const { address, position, mode, number, rows, ending } of games.map(closeGame))
          archived.push({ deployment, player, address, position, mode, number, rows, ending });
        return games.filter(({ id, ending }) => !ending && Object.values(Object(shown)).includes(id)).map(closeGame);
      }),
    ),
  );
  // A game that was opened again is in both its seat and the history.
  const isArchived = (past: Sections): boolean =>
    archived.some(({ address, player }) => address === past.address && player === past.player);
  return mapField(closed, 'history', (history) =>
    Array.isArray(history) ? [...listOf(history).filter((past) => !isArchived(past)), ...archived] : history,
  );
}

/** Version 3 stored its default limits as if the player had chosen them. Only the limits that differ are kept. */
function keepChosenLimits(networkData: Sections): Sections {
  const isChosen = ([name, wei]: [string, unknown]): boolean => wei !== Object(VERSION_3_LIMITS)[name];
  return mapField(networkData, 'spending', (spending) =>
    mapField(spending, 'limits', (limits) => Object.fromEntries(Object.entries(Object(limits)).filter(isChosen))),
  );
}

/**
 * Version 3 had the current network's data at the top level, every other's on a shelf, and the added networks in a list.
 * Each network now has sections of its own.
 */
function sectionsByNetwork({ networks, settings, notices, ...top }: Sections): Sections {
  const { added, current, shelf } = Object(networks);
  const idOf = ({ deployment }: Sections): string =>
    `${Object(deployment).chainId}:${Object(deployment).contracts?.factory}`;
  const stored: Sections = { ...shelf, [current ?? 'devnet']: top };
  const unvisited = {
    accounts: { list: [], active: null },
    permits: { list: [], active: [] },
    seats: [],
    history: [],
    spending: { limits: {}, entries: [], approvals: [] },
    payments: [],
    network: null,
  };
  const sections: Sections = { currentNetwork: current, settings, notices };
  for (const [place, id] of [...new Set([...listOf(added).map(idOf), ...Object.keys(stored)])].entries()) {
    const { history, network: lastReached, ...parts } = Object(stored[id] ?? unvisited);
    const own = { ...parts, lastReached, notices: [], added: listOf(added).find((each) => idOf(each) === id) ?? null };
    for (const [part, value] of Object.entries(own)) sections[`${part}.${place}`] = { network: id, value };
    sections[`history.${place}.0`] = { network: id, value: history };
  }
  return sections;
}

const toVersion4: Migration = (sections) =>
  sectionsByNetwork(onEveryNetwork((networkData) => keepChosenLimits(closeSeats(networkData)))(sections));

export const MIGRATIONS: readonly Migration[] = [toVersion2, toVersion3, toVersion4];
