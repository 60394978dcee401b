import { pbkdf2Sync } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { deriveKey, newDerivation } from '../../../lib/vault/cipher';

// The other tests share their salts and keys, through `share-derivations.ts`.
vi.unmock('../../../lib/vault/cipher');

test('each salt is 16 bytes from the secure generator', () => {
  const generator = vi.spyOn(crypto, 'getRandomValues');
  const salts = [newDerivation(), newDerivation()].map(({ salt }) => [...Buffer.from(salt, 'base64')]);
  expect(salts).toEqual(generator.mock.results.map(({ value }) => [...value]));
  expect(salts.map(({ length }) => length)).toEqual([16, 16]);
});

test.each([
  ['an empty password', '', ''],
  ['a password whose accent is typed apart', 'cafe\u0301', 'caf\u00e9'],
])('%s gives the key of 600,000 rounds of PBKDF2', async (_, typed, composed) => {
  const derivation = newDerivation();
  const key = pbkdf2Sync(composed, Buffer.from(derivation.salt, 'base64'), 600_000, 32, 'sha256');
  expect(await deriveKey(typed, derivation)).toBe(key.toString('base64'));
});
