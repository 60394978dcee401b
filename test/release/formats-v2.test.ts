// What version 2 of each format wrote, and the stored chains beside it. Every later version must open them as they are.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { projectPath } from '../../devnet/project';
import { score } from '../../lib/game/colours';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const PASSWORD = 'fixture password';

const path = (...names) => projectPath('test/fixtures/v2', ...names);
const json = (...names) => JSON.parse(readFileSync(path(...names), 'utf8'));
const rowsOf = (...guesses) => guesses.map((word) => ({ word, colours: score('crane', word) }));

/** These tests wait for no proof. */
const noProver = () => Promise.reject(new Error('There is no prover.'));

// These chains' clocks stand fifty years ahead, so their permits do not expire.
describe.each(['cofhe-v2', 'fhevm'])('on %s', (host) => {
  const text = (name) => readFileSync(path(host, name), 'utf8');
  let fhe;
  beforeAll(async () => {
    const folder = scratchFolder();
    for (const name of ['plain-keys-v1', 'relayer-key-v1'])
      cpSync(path('../v1/devnet', name), join(folder, name), { recursive: true });
    cpSync(path(host, 'devnet'), folder, { recursive: true });
    vi.stubEnv('DEVNET_DATA', folder);
    fhe = await startFheChain({ host, withProofs: true, isTemporary: false });
  });
  afterAll(() => fhe.stop());

  test("a deployment file, and the devnet's chain", () => {
    const deployment = parseDeploymentFile(text('deployment.json'));
    expect([deployment, fhe.deployment.contracts]).toEqual([
      { ...json(host, 'deployment.json'), tier: null },
      deployment.contracts,
    ]);
  });

  test('a backup, and a shared permit that its recipient imports and watches with', async () => {
    const app = startBackground(fhe, { proverRunner: noProver });
    expect((await app.act('restoreBackup', { text: text('backup.json'), password: PASSWORD })).game.rows).toEqual(
      rowsOf('nanny'),
    );

    const { recipient } = json(host, 'permit.json');
    const { privateKey } = app.background.vault.state.accounts.list.find(({ address }) => address === recipient);
    const friend = startBackground(fhe, { proverRunner: noProver });
    await friend.act('addAccount', { privateKey });
    expect(await friend.ask('importPermit', { text: text('permit.json') })).toBe('For a friend');
    const permit = friend.background.vault.state.permits.list.at(-1).id;
    expect((await friend.ask('spectate', { permit, seen: null })).rows).toEqual(rowsOf('nanny'));
  });

  test('a vault, whose open game is won with its stored pads', async () => {
    const app = startBackground(fhe, { local: memoryArea(json(host, 'vault.json')), proverRunner: noProver });
    expect((await app.act('unlock', { password: PASSWORD })).notices).toEqual([]);
    expect(app.background.vault.state.permits.list.map(({ scope }) => scope)).toEqual(
      Array(2).fill({ kind: 'contracts', contracts: [fhe.deployment.contracts.factory] }),
    );
    const { game } = await app.guess('crane');
    expect([game.rows, game.ending.minted]).toEqual([rowsOf('nanny', 'crane'), true]);
  });
});
