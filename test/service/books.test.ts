import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { openLedger, readBooks } from '../../service/books/file';
import { scratchFolder } from '../support/data-folder';

const FIXTURE = projectPath('test/fixtures/v4/service');

test('version 1 of the books opens whole, with what was left of its budget', () => {
  const folder = scratchFolder();
  cpSync(FIXTURE, folder, { recursive: true });
  const stored = readBooks(FIXTURE);
  const ledger = openLedger(folder, { account: stored.account, budget: stored.budget });
  ledger.advanceTo(stored.holds[0].madeAt);
  expect(ledger.room).toBe(358_761_571_898_274_787n);
  expect(readBooks(folder)).toEqual(stored);
  expect(stored).toMatchObject({ welcome: { number: 1 }, pledges: { length: 5 }, days: [{ boards: 6, decksMade: 2 }] });
});
