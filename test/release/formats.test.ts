// What each release stored. Every later release must open these files as they are.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatEther, parseEther } from 'viem';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBackup } from '../../lib/background/state/backup';
import { currentData } from '../../lib/background/state/current';
import { LAYOUT } from '../../lib/background/state/layout';
import { projectPath } from '../../lib/base/commands/project';
import { newSecret, RACE_SECRET_BYTES } from '../../lib/chain/contracts/ticket';
import { isOutdated } from '../../lib/chain/deployment';
import { openFileStore } from '../../lib/client/file-store';
import { score } from '../../lib/game/colours';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import { readInvitation, writeRaceInvitation } from '../../lib/networks/invitation';
import { Vault } from '../../lib/vault/vault';
import { readProgress } from '../../scripts/deploy/progress';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const PASSWORD = 'fixture password';
const ENDED = 'ended-by-update';

const path = (...names) => projectPath('test/fixtures', ...names);
const text = (...names) => readFileSync(path(...names), 'utf8');
const json = (...names) => JSON.parse(text(...names));
const wordsOf = ({ rows }) => rows.map(({ word }) => word).join(' ');

/** These tests wait for no proof. */
const noProver = () => Promise.reject(new Error('There is no prover.'));

const openSolo = ['solo', 'nanny', ENDED];

/**
 * What each folder's vault and backup hold. `played` gives the number of games and the win rate of each mode that has
 * any, and `games` lists the mode, the guesses and the result of each, newest first.
 */
const STORED = [
  {
    folder: 'v1',
    host: 'cofhe-v1',
    accounts: ['Player 1'],
    otherNetworks: [['Example', 'Friend']],
    settings: { appearance: { theme: 'dark' } },
    played: { solo: [1, 100] },
    games: [openSolo, ['solo', 'crane', 'won']],
  },
  ...['cofhe-v2', 'fhevm'].map((host) => ({
    folder: `v2/${host}`,
    host,
    accounts: ['Player 1', 'Player 2'],
    otherNetworks: [],
    settings: { appearance: { theme: 'system' } },
    played: {},
    games: [openSolo],
  })),
  {
    folder: 'v3/cofhe-v1',
    host: 'cofhe-v1',
    accounts: ['Player 1'],
    otherNetworks: [['Fixture', 'Tester']],
    settings: { appearance: { theme: 'dark' }, autoLockMinutes: 5, racerName: 'Ann' },
    played: { solo: [2, 50], daily: [1, 100], challenge: [1, 100], race: [1, 100] },
    games: [
      openSolo,
      ['challenge', 'crane', ENDED],
      ['daily', 'money', 'won'],
      ['race', 'huffy', 'won'],
      ['challenge', 'crane', 'won'],
      ['solo', '', 'gave-up'],
      ['solo', 'books snout', 'won'],
    ],
  },
];

/** Starts a devnet on a copy of a stored folder. All the stored chains use the keys in version 1's. */
function startStoredChain(stored, host) {
  const folder = scratchFolder();
  for (const name of ['plain-keys-v1', 'relayer-key-v1'])
    cpSync(path('v1/devnet', name), join(folder, name), { recursive: true });
  cpSync(path(stored, 'devnet'), folder, { recursive: true });
  vi.stubEnv('DEVNET_DATA', folder);
  return startFheChain({ host, withProofs: true, isTemporary: false, decks: 0 });
}

async function openVault(fhe, folder) {
  const local = memoryArea(json(folder, 'vault.json'));
  const app = startBackground(fhe, { local, proverRunner: noProver });
  await app.act('unlock', { password: PASSWORD });
  return app;
}

async function restoreBackup(fhe, folder) {
  const app = startBackground(fhe, { proverRunner: noProver });
  await app.settle();
  await app.act('restoreBackup', { text: text(folder, 'backup.json'), password: PASSWORD });
  return app;
}

async function playedIn(app) {
  const modes = Object.entries(await app.ask('readStatistics')).filter(([, { played }]) => played > 0);
  return Object.fromEntries(modes.map(([mode, { played, winRate }]) => [mode, [played, winRate]]));
}

async function earlierGamesIn(app) {
  const { games } = await app.ask('listEarlierGames', { page: 0 });
  return games.map((game) => [game.mode, wordsOf(game), game.ending.result]);
}

const permitsIn = async (app) => (await app.ask('listPermits')).flatMap(({ permits }) => permits);

describe.each(STORED)('what $folder holds', ({ folder, host, accounts, otherNetworks, settings, played, games }) => {
  const { issuer } = json(folder, 'permit.json');
  let fhe;
  beforeAll(async () => {
    fhe = await startStoredChain(folder, host);
  });
  afterAll(() => fhe.stop());

  test.each([
    ['vault', openVault],
    ['backup', restoreBackup],
  ])('its %s has every account, permit, setting and game, and ends the open game with no loss', async (_, open) => {
    const ether = formatEther(await fhe.chain.reader.getBalance({ address: issuer }));
    const app = await open(fhe, folder);
    const view = await app.settle();
    expect(view).toMatchObject({
      ...settings,
      notices: [],
      network: { outdated: null },
      account: { address: issuer },
      game: { rows: [{ word: 'nanny' }], move: null, ending: { result: ENDED, counts: false } },
    });

    // A profile has an account of its own before it restores a backup.
    const listed = (await app.ask('listAccounts')).slice(-accounts.length);
    expect(listed.map(({ name }) => name.replace(' (restored)', ''))).toEqual(accounts);
    expect([listed[0].balance.ether, Number(ether) > 1]).toEqual([ether, true]);
    const added = Object.values(app.background.vault.state.networks).filter((data) => data.added);
    expect(added.map((data) => [data.added.deployment.name, data.accounts.list[0].name])).toEqual(otherNetworks);
    expect(await permitsIn(app)).toContainEqual(
      expect.objectContaining({ name: 'For a friend', revoked: false, canRevoke: true }),
    );
    expect(await playedIn(app)).toEqual(played);
    expect(await earlierGamesIn(app)).toEqual(games);
  });

  test('its games are listed before the devnet has answered, and the open one is on show', async () => {
    const app = startBackground(fhe, { local: memoryArea(json(folder, 'vault.json')) });
    await app.background.ready;
    await app.background.vault.unlock(PASSWORD);
    const { game, network, connection } = (await app.background.publish()).view;
    expect([game.ending.result, wordsOf(game), network.outdated, connection]).toEqual([
      ENDED,
      'nanny',
      null,
      'unknown',
    ]);
    expect(await earlierGamesIn(app)).toEqual(games);
  });

  test('the ended game gives way to a new one, and stays in the history', async () => {
    const app = await openVault(fhe, folder);
    const { game } = await app.act('newGame');
    expect(game).toMatchObject({ address: expect.any(String), rows: [], ending: null });
    expect(await playedIn(app)).toEqual(played);
    expect(await earlierGamesIn(app)).toEqual(games);
  });

  // Version 3's recipient was in another profile, whose key was not kept.
  if (folder !== 'v3/cofhe-v1')
    test('the permit that it shared is imported by its recipient', async () => {
      const { state } = (await openVault(fhe, folder)).background.vault;
      const { privateKey } = Object.values(state.networks)
        .flatMap((data) => data.accounts.list)
        .find(({ address }) => address === json(folder, 'permit.json').recipient);
      const friend = startBackground(fhe, { proverRunner: noProver });
      await friend.act('addAccount', { privateKey });
      expect(await friend.ask('importPermit', { text: text(folder, 'permit.json') })).toBe('For a friend');
    });

  test('the permit that it shared can be revoked', async () => {
    const app = await openVault(fhe, folder);
    const shared = async () => (await permitsIn(app)).find(({ kind }) => kind === 'shared');
    await app.ask('revokePermit', { id: (await shared()).id });
    expect((await shared()).revoked).toBe(true);
  });

  test('an invitation to its contracts adds their network, and says that its operator must deploy again', async () => {
    const { contracts } = json(folder, 'deployment.json');
    const earlier = { ...fhe.deployment, name: 'Earlier', contracts, tier: null };
    const app = startBackground(fhe, { proverRunner: noProver });
    const invitation = { text: writeRaceInvitation(earlier, newSecret(RACE_SECRET_BYTES)), password: PASSWORD };
    await expect(app.ask('acceptInvitation', invitation)).rejects.toThrow('Its operator must deploy again');
    expect(await app.ask('listNetworks')).toMatchObject([{ isCurrent: true }, { name: 'Earlier', isOutdated: true }]);
  });

  test("its devnet keeps the chain's keys, and gets today's contracts", async () => {
    const { contracts, relayer } = json(folder, 'deployment.json');
    expect(fhe.deployment).toMatchObject({ relayer, contracts: { acl: contracts.acl } });
    expect(fhe.deployment.contracts.factory).not.toBe(contracts.factory);
    expect(fhe.relayer.wallet.account.address).toBe(relayer);
  });

  test('its deployment file opens as an outdated one', () => {
    const deployment = parseDeploymentFile(text(folder, 'deployment.json'));
    expect([deployment, isOutdated(deployment)]).toEqual([{ ...json(folder, 'deployment.json'), tier: null }, true]);
  });
});

describe("on the chain of version 2's cofhe-v2", () => {
  let fhe;
  beforeAll(async () => {
    fhe = await startStoredChain('v2/cofhe-v2', 'cofhe-v2');
  });
  afterAll(() => fhe.stop());

  test('a vault of version 3 makes its pending payment, keeps its spending, and drops the guess that it had signed', async () => {
    await fhe.chain.fund(json('v2/cofhe-v2/permit.json').recipient);
    const app = await openVault(fhe, 'v3');
    const { game, payments, notices } = await app.settle();
    expect({
      game,
      payments,
      notices,
      arrived: await fhe.chain.reader.getBalance({ address: `0x${'7'.repeat(40)}` }),
      limits: await app.ask('readLimits'),
      entries: app.data().spending.entries.length,
    }).toMatchObject({
      game: { rows: [{ word: 'nanny', colours: score('crane', 'nanny') }], move: null, ending: { result: ENDED } },
      payments: [{ stage: 'mined' }],
      notices: [],
      arrived: parseEther('0.25'),
      limits: { tip: '5', step: '0.05', day: '2' },
      entries: 1,
    });
  });

  test("the web page's database of version 3 opens, with its unfinished game on show", async () => {
    const local = memoryArea(json('v3/web-database.json').stores.records);
    const app = startBackground(fhe, { local, isWebPage: true, proverRunner: noProver });
    expect((await app.settle()).game).toMatchObject({ rows: [{ word: 'nanny' }], ending: { result: ENDED } });
    expect(await earlierGamesIn(app)).toEqual([openSolo]);
  });

  test('a backup of version 3 brings the limits that are lower', async () => {
    const app = await restoreBackup(fhe, 'v3');
    expect((await app.ask('readLimits')).tip).toBe('5');
    expect(await earlierGamesIn(app)).toEqual([openSolo]);
  });

  test('Revoke all also ends a permit that was shared under the earlier contracts', async () => {
    const app = await openVault(fhe, 'v2/cofhe-v2');
    await app.ask('revokeAllPermits', { issuer: app.address() });
    expect((await permitsIn(app)).filter(({ kind }) => kind === 'shared')).toMatchObject([{ revoked: true }]);
  });
});

test('a vault whose devnet was also reset says so, and keeps its games', async () => {
  const fhe = await startFheChain({ decks: 0 });
  onTestFinished(() => fhe.stop());
  const app = await openVault(fhe, 'v3/cofhe-v1');
  expect(await app.settle()).toMatchObject({
    notices: ['The local chain was reset. Your account and past results are kept.'],
    game: { ending: { result: ENDED } },
  });
  expect((await app.act('selectMode', { mode: 'challenge' })).game.rows).toEqual([
    { word: 'crane', colours: score('slate', 'crane') },
  ]);
  expect(await earlierGamesIn(app)).toEqual(STORED.at(-1).games);
});

describe("what today's release writes", () => {
  async function readVault() {
    const areas = { local: memoryArea(json('v4/vault.json')), session: memoryArea() };
    const vault = new Vault({ layout: LAYOUT, ...areas, onChange: () => undefined });
    await vault.load();
    await vault.unlock(PASSWORD);
    return vault.state;
  }

  test.each([
    ['vault', readVault],
    ['backup', () => readBackup(text('v4/backup.json'), PASSWORD)],
  ])('a %s has every account, permit, setting and game', async (_, read) => {
    const state = await read();
    expect({ ...currentData(state), ...state }).toMatchObject({
      notices: [],
      accounts: { list: [{ address: json('v4/permit.json').issuer }] },
      permits: { list: [{ kind: 'own' }, { name: 'For a friend' }] },
      settings: { appearance: { theme: 'dark' }, provesWins: false },
      spending: { limits: { tip: '5000000000' } },
      history: [{ mode: 'challenge', rows: [{ word: 'crane' }], ending: { result: 'won' } }],
      seats: [{ games: [{ rows: [{ word: 'nanny', colours: score('slate', 'nanny') }], ending: null }] }],
    });
  });

  test("a program's store has its permit, its open game and its history", async () => {
    const folder = scratchFolder();
    cpSync(path('v4/store'), folder, { recursive: true });
    const store = await openFileStore(folder);
    await store.close();
    expect(store.state).toMatchObject({
      permits: { list: [{ kind: 'own' }] },
      history: [{ rows: [{ word: 'slate' }], ending: { result: 'won' } }],
      seats: [{ games: [{ rows: [{ word: 'nanny', colours: score('slate', 'nanny') }], ending: null }] }],
    });
  });

  test('a deployment file can be played on, and an unfinished one goes on', () => {
    const deployment = parseDeploymentFile(text('v4/deployment.json'));
    expect([deployment, isOutdated(deployment)]).toEqual([{ ...json('v4/deployment.json'), tier: null }, false]);
    const progress = json('v4/deployment.progress.json');
    expect(readProgress(path('v4/deployment.progress.json'), progress.terms, 99)).toEqual(progress);
  });

  test("a Challenge's invitation gives its network, and its link gives its code", () => {
    const invitation = text('v4/invitation-v3.txt');
    const [link, code] = /^https\S+=(\S+)$/m.exec(invitation);
    expect(readInvitation(invitation).network).toMatchObject({ name: 'Fixture', host: 'cofhe-v2' });
    expect(readInvitation(link).link).toMatchObject({ kind: 'challenge', code });
  });
});
