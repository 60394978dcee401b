// What version 1 of each format wrote. Every later version must open these files as they are.

import { cpSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { projectPath } from '../../devnet/project';
import { score } from '../../lib/game/colours';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { post, startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const PASSWORD = 'fixture password';

const path = (name) => projectPath('test/fixtures/v1', name);
const text = (name) => readFileSync(path(name), 'utf8');
const rowsOf = (...guesses) => guesses.map((word) => ({ word, colours: score('crane', word) }));

/** These tests wait for no proof. */
const noProver = () => Promise.reject(new Error('There is no prover.'));

let fhe;
beforeAll(async () => {
  const folder = scratchFolder();
  cpSync(path('devnet'), folder, { recursive: true });
  vi.stubEnv('DEVNET_DATA', folder);
  fhe = await startFheChain({ withProofs: true, isTemporary: false });
});
afterAll(() => fhe.stop());

function expectWhole({ accounts, permits, history, networks, settings }) {
  expect(accounts.list.map(({ address }) => address)).toContain(JSON.parse(text('permit.json')).issuer);
  expect(permits.list.map(({ name }) => name)).toContain('For a friend');
  expect(history).toMatchObject([{ rows: rowsOf('crane'), ending: { result: 'won', minted: true } }]);
  expect(networks.added).toEqual([{ deployment: parseDeploymentFile(text('deployment.json')) }]);
  expect(Object.values(networks.shelf)).toMatchObject([{ accounts: { list: [{ name: 'Friend' }] } }]);
  expect(settings.appearance.theme).toBe('dark');
}

test("the devnet's chain, game and keys", async () => {
  const { contracts } = JSON.parse(text('deployment.json'));
  const factory = await fhe.contractAt('FHEordleFactory', contracts.factory);
  expect([fhe.deployment.contracts, await factory.read('gamesWon', JSON.parse(text('permit.json')).issuer)]).toEqual([
    contracts,
    1n,
  ]);
  const { body } = await post(`${fhe.deployment.urls.keys}/GetNetworkPublicKey`, {});
  expect(body.publicKey).toBe(`0x${readFileSync(path('devnet/plain-keys-v1/public-key-a8c6399e1f67fab6'), 'hex')}`);
  expect(fhe.relayer.wallet.account.address).toBe(fhe.deployment.relayer);
});

test('a backup, and a shared permit that its recipient imports and watches with', async () => {
  const app = startBackground(fhe, { proverRunner: noProver });
  const view = await app.act('restoreBackup', { text: text('backup.json'), password: PASSWORD });
  expectWhole(app.background.vault.state);
  expect(view.game.rows).toEqual(rowsOf('nanny'));

  const [{ accounts }] = Object.values(app.background.vault.state.networks.shelf);
  const friend = startBackground(fhe, { proverRunner: noProver });
  await friend.act('addAccount', { privateKey: accounts.list[0].privateKey });
  expect(await friend.ask('importPermit', { text: text('permit.json') })).toBe('For a friend');
  const permit = friend.background.vault.state.permits.list.at(-1).id;
  expect((await friend.ask('spectate', { permit, seen: null })).rows).toEqual(rowsOf('nanny'));
});

test('a vault, whose open game is won with its stored pads', async () => {
  const app = startBackground(fhe, { local: memoryArea(JSON.parse(text('vault.json'))), proverRunner: noProver });
  expect((await app.act('unlock', { password: PASSWORD })).notices).toEqual([]);
  expectWhole(app.background.vault.state);
  const { game } = await app.guess('crane');
  expect([game.rows, game.ending.minted]).toEqual([rowsOf('nanny', 'crane'), true]);
});

test('a deployment file', () => {
  expect(parseDeploymentFile(text('deployment.json'))).toEqual({ ...JSON.parse(text('deployment.json')), tier: null });
});
