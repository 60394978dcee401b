import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBackupFile } from '../../../lib/vault/backup-file';

const released = readFileSync(new URL('../../fixtures/v1/backup.json', import.meta.url), 'utf8');

test.each([
  ['as it was saved', released],
  ['quoted in a mail', released.replace(/^/gm, '> ')],
  ['from a newer version, which the background explains', released.replace(/"version": \d+/, '"version": 99')],
])('a page passes on a backup %s', async (_, text) => {
  expect(await readBackupFile(new Blob([text]))).toBe(text);
});

test.each([
  ['nothing', '', 'not a FHEordle backup'],
  ['only brackets', `{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, 'not a FHEordle backup'],
  ['another format', '{"format": "other", "version": 1}', 'not a FHEordle backup'],
  ["a backup's first half", released.slice(0, released.length / 2), 'damaged'],
  ["a backup's second half", released.slice(released.length / 2), 'damaged'],
])('a page refuses a file that holds %s', async (_, text, message) => {
  await expect(readBackupFile(new Blob([text]))).rejects.toThrow(message);
});
