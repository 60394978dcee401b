// A player of the last release has accounts and games on a network whose operator then deploys today's contracts.

import { readFileSync } from 'node:fs';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { newSecret, RACE_SECRET_BYTES } from '../../lib/chain/contracts/ticket';
import { deploymentId } from '../../lib/chain/deployment';
import { writeRaceInvitation } from '../../lib/networks/invitation';
import { startBackground } from '../support/background';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const password = 'fixture password';
const fixture = (name) => readFileSync(projectPath('test/fixtures/v3/cofhe-v1', name), 'utf8');

let fhe, outdated, today, elsewhere, stored, tester;
beforeAll(async () => {
  fhe = await startFheChain();
  const { host, urls } = fhe.deployment;
  outdated = { ...JSON.parse(fixture('deployment.json')), host, urls };
  today = { ...fhe.deployment, name: 'Today', tier: null };
  // Another name for this machine makes other URLs.
  elsewhere = JSON.parse(JSON.stringify(today).replaceAll('127.0.0.1', 'localhost'));

  // The stored network's node is long gone, so the player gives it this chain's, from an older deployment file.
  const app = await opened(JSON.parse(fixture('vault.json')));
  const { urlChange } = await app.ask('previewNetwork', { text: JSON.stringify(outdated) });
  await add(app, outdated, [urlChange]);
  await app.act('selectNetwork', { id: deploymentId(outdated) });
  tester = app.address();
  await fhe.chain.fund(tester);
  stored = app.platform.local.items;
});
afterAll(() => fhe.stop());

async function opened(items = stored, platform = {}) {
  const app = startBackground(fhe, { local: memoryArea(structuredClone(items)), ...platform });
  await app.act('unlock', { password });
  return app;
}

const add = (app, deployment, agreed = []) =>
  app.ask('addNetworkFromFile', { text: JSON.stringify(deployment), agreed });

const namesIn = async (app) =>
  (await app.ask('listNetworks')).filter(({ isDevnet }) => !isDevnet).map(({ name }) => name);

/** Expects the player to be on today's deployment, with all that they had on the earlier one. */
async function expectCarriedOver(app) {
  expect(await app.settle()).toMatchObject({
    network: { name: 'Today', outdated: null },
    account: { name: 'Tester', address: tester },
    game: { mode: 'daily', rows: [{ word: 'nanny' }], ending: { result: 'ended-by-update' } },
    trouble: null,
  });
  expect(await app.ask('readStatistics')).toMatchObject({ challenge: { played: 1 }, daily: { played: 0 } });
  expect((await app.ask('listEarlierGames', { page: 0 })).games.map(({ mode }) => mode)).toEqual([
    'daily',
    'challenge',
  ]);
  expect(await namesIn(app)).toEqual(['Today']);
}

describe('an outdated network', () => {
  test('says that its operator must deploy again, and starts no game', async () => {
    const app = await opened();
    expect(await app.settle()).toMatchObject({
      connection: 'online',
      trouble: null,
      network: { outdated: expect.stringContaining('Its operator must deploy again') },
      game: { ending: { result: 'ended-by-update' } },
    });
    const starts = { newGame: {}, playDaily: {}, createChallenge: { word: 'crane' }, startRace: { name: 'Ann' } };
    for (const [request, input] of Object.entries(starts))
      await expect(app.ask(request, input), request).rejects.toThrow('Its operator must deploy again');
    expect(await fhe.chain.reader.getTransactionCount({ address: tester })).toBe(0);
  });

  test('lets its accounts send their ETH', async () => {
    const app = await opened();
    const to = privateKeyToAddress(generatePrivateKey());
    await app.act('send', await app.ask('quoteSend', { address: tester, to, amount: '1' }));
    expect(await fhe.chain.reader.getBalance({ address: to })).toBe(parseEther('1'));
  });
});

describe('a new deployment in the extension', () => {
  test('with the same URLs takes over the accounts, and no older file takes them back', async () => {
    const app = await opened();
    await add(app, today);
    for (const older of [outdated, { ...today, version: 2 }])
      await expect(add(app, older)).rejects.toThrow('This is from before "Today" was deployed again');
    await expectCarriedOver(app);
  });

  test("with other URLs, as a stranger's would have, gets the accounts only if the player agrees", async () => {
    const app = await opened();
    const text = writeRaceInvitation(elsewhere, newSecret(RACE_SECRET_BYTES));
    const { moves } = await app.ask('previewInvitation', { text });
    expect(moves).toMatchObject([{ name: 'Fixture', isOptional: true, after: { rpc: [`${elsewhere.urls.rpc}/`] } }]);
    await app.act('acceptInvitation', { text });
    expect(await app.ask('listAccounts')).toMatchObject([{ name: 'Player 1' }]);
    expect(await namesIn(app)).toEqual(['Fixture', 'Today']);

    expect((await app.ask('previewNetwork', { text: JSON.stringify(elsewhere) })).moves).toEqual(moves);
    await add(app, elsewhere, moves);
    await expectCarriedOver(app);
    expect(await app.ask('listAccounts')).toHaveLength(2);
  });

  test.each(['revokePermit', 'revokeAllPermits'])('on another FHE host leaves a share open to %s', async (request) => {
    const app = await opened();
    await app.act('addAccount');
    await fhe.chain.fund(app.address());
    // The stored network has another ACL than this chain's host, and a share needs a revoker that is on the chain.
    const { permitRevoker } = today.contracts;
    await add(app, { ...outdated, contracts: { ...outdated.contracts, permitRevoker } });
    const id = await app.ask('createPermit', { name: 'For a friend', lifetime: 86_400, recipient: tester });
    await add(app, today);
    await app.settle();
    await app.ask('removeExpiredPermits');

    const group = async () => (await app.ask('listPermits')).find(({ permits }) => permits[0].id === id);
    expect(await group()).toMatchObject({ network: 'Today', isReachable: true, permits: [{ revoked: false }] });
    await app.ask(request, { id, issuer: app.address() });
    expect((await group()).permits).toMatchObject([{ revoked: true }]);
  });

  test('gets the accounts of a network that was removed', async () => {
    const app = await opened();
    await app.act('selectNetwork', { id: 'devnet' });
    await app.act('removeNetwork', { id: deploymentId(outdated) });
    await add(app, today);
    await app.act('selectNetwork', { id: deploymentId(today) });
    await expectCarriedOver(app);
  });
});

describe.each([
  ['a package', false],
  ['the web page', true],
])('a new deployment that is built into %s', (_, isWebPage) => {
  const builtFor = (deployment) => ({ isWebPage, builtIn: { deployment } });

  test('takes over the accounts unasked if its URLs are the same', async () => {
    await expectCarriedOver(await opened(stored, builtFor(today)));
  });

  test('asks before it gives them other URLs, and goes on offering them', async () => {
    const app = await opened(stored, builtFor(elsewhere));
    const id = deploymentId(outdated);
    expect((await app.settle()).network).toMatchObject({ id, hasNewUrls: true });
    await expect(app.ask('acceptNewUrls', { id })).rejects.toThrow('other URLs than you agreed to');
    expect(await app.act('declineNewUrls', { id })).toMatchObject({
      network: { id, hasNewUrls: false, offersNewUrls: true },
      account: { address: tester },
    });
    await app.ask('acceptNewUrls', { id, agreed: [(await app.ask('previewNewUrls', { id })).urlChange] });
    await expectCarriedOver(app);
  });

  test('takes over the accounts in a backup of the earlier deployment', async () => {
    const text = await (await opened()).ask('createBackup', { vaultPassword: password, password });
    const app = startBackground(fhe, builtFor(today));
    await app.act('changePassword', { current: '', next: password });
    await app.act('restoreBackup', { text, password });
    await expectCarriedOver(app);
  });

  test("is itself replaced by the operator's next deployment, which ends the game that was open", async () => {
    const app = startBackground(fhe, builtFor(today));
    await app.act('changePassword', { current: '', next: password });
    await fhe.chain.fund(app.address());
    await app.act('newGame');
    const { game } = await app.guess((await app.secret()) === 'books' ? 'crane' : 'books');

    const next = { ...today, name: 'Next', contracts: { ...today.contracts, factory: outdated.contracts.factory } };
    const later = await opened(app.platform.local.items, builtFor(next));
    expect(await later.settle()).toMatchObject({
      network: { name: 'Next' },
      account: { address: app.address() },
      game: { rows: game.rows, ending: { result: 'ended-by-update' } },
      notices: [],
    });
    expect((await later.ask('readStatistics')).solo.played).toBe(0);
  });
});

// This comes last, since the tests above need an account that has no game on today's contracts.
test("an account that was carried over plays the Daily that the update ended, on today's contracts", async () => {
  const app = await opened(stored, { builtIn: { deployment: today } });
  expect((await app.act('playDaily')).game).toMatchObject({ rows: [], ending: null });
  expect((await app.guess('books')).game.rows).toMatchObject([{ word: 'books' }]);
});
