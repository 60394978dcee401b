import { afterEach, expect, test, vi } from 'vitest';
import { findBrowser } from '../../scripts/browser/find-browser';

afterEach(() => vi.unstubAllEnvs());

test('CHROME_PATH comes before PATH', async () => {
  vi.stubEnv('CHROME_PATH', process.execPath);
  expect(await findBrowser('chrome')).toBe(process.execPath);
});

test('a CHROME_PATH that is no program is an error, and not a reason to install one', async () => {
  vi.stubEnv('CHROME_PATH', '/no/such/browser');
  await expect(findBrowser('chrome')).rejects.toThrow('CHROME_PATH is "/no/such/browser"');
});
