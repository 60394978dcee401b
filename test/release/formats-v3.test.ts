// What version 3 of each format wrote, on the chain of version 2's `cofhe-v2` fixture. Every later version
// must open them as they are.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEther } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { projectPath } from '../../devnet/project';
import { startBackground } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const PASSWORD = 'fixture password';
const RECIPIENT = `0x${'7'.repeat(40)}`;

const path = (name) => projectPath('test/fixtures', name);
const text = (name) => readFileSync(path(name), 'utf8');

/** These tests wait for no proof. */
const noProver = () => Promise.reject(new Error('There is no prover.'));

let fhe;
beforeAll(async () => {
  const folder = scratchFolder();
  for (const name of ['plain-keys-v1', 'relayer-key-v1'])
    cpSync(path(`v1/devnet/${name}`), join(folder, name), { recursive: true });
  cpSync(path('v2/cofhe-v2/devnet'), folder, { recursive: true });
  vi.stubEnv('DEVNET_DATA', folder);
  fhe = await startFheChain({ host: 'cofhe-v2', withProofs: true, isTemporary: false });
});
afterAll(() => fhe.stop());

test('a vault from before the limits gets the default limits, on each of its networks', async () => {
  const local = memoryArea(JSON.parse(text('v1/vault.json')));
  const app = startBackground(fhe, { local, proverRunner: noProver });
  await app.ask('unlock', { password: PASSWORD });
  const { spending, payments, networks } = app.background.vault.state;
  const limits = { tip: '10000000000', step: '100000000000000000', day: '1000000000000000000' };
  const migrated = { spending: { limits, entries: [], approvals: [] }, payments: [] };
  expect([{ spending, payments }, ...Object.values(networks.shelf)]).toMatchObject([migrated, migrated]);
});

test('a backup, whose lower limits are taken', async () => {
  const app = startBackground(fhe, { proverRunner: noProver });
  const { game } = await app.act('restoreBackup', { text: text('v3/backup.json'), password: PASSWORD });
  expect({ rows: game.rows, limits: await app.ask('readLimits') }).toMatchObject({
    rows: [{ word: 'nanny' }],
    limits: { tip: '5', step: '0.05', day: '1' },
  });
});

test('a vault, whose signed guess and pending payment both go through', async () => {
  await fhe.chain.fund(JSON.parse(text('v2/cofhe-v2/permit.json')).recipient);
  const app = startBackground(fhe, { local: memoryArea(JSON.parse(text('v3/vault.json'))), proverRunner: noProver });
  await app.background.ready;
  await app.background.vault.unlock(PASSWORD);
  expect(app.background.vault.state.spending.entries).toHaveLength(1);
  const { game, payments, notices } = await app.settle();
  const arrived = await fhe.chain.reader.getBalance({ address: RECIPIENT });
  expect({ game, payments, notices, arrived, limits: await app.ask('readLimits') }).toMatchObject({
    game: { ending: { result: 'won', minted: true } },
    payments: [{ stage: 'mined' }],
    notices: [],
    arrived: parseEther('0.25'),
    limits: { tip: '5', step: '0.05', day: '2' },
  });
});
