// Deriving a vault's key is slow by design, and the tests make hundreds of vaults. So a test file's vaults take their
// salts from one fixed series, and each key is derived once and then cached. `test/lib/vault/cipher.test.ts` tests the
// real salts.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { vi } from 'vitest';
import { computeOnce } from '../../../devnet/storage/compute-once';
import { projectPath } from '../../../lib/base/commands/project';

vi.mock('../../../lib/vault/cipher', async (importOriginal) => {
  const cipher = await importOriginal();
  const source = readFileSync(projectPath('lib/vault/cipher.ts'), 'utf8');
  let salts = 0;
  const nextSalt = () => createHash('sha256').update(String(salts++)).digest().toString('base64', 0, 16);
  return {
    ...cipher,
    newDerivation: () => ({ ...cipher.newDerivation(), salt: nextSalt() }),
    deriveKey: (...inputs) => computeOnce([source, inputs], () => cipher.deriveKey(...inputs)),
  };
});
