import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileContracts } from '../../devnet/chain/hardhat';
import { projectPath } from '../../devnet/project';
import { abiFiles } from '../../scripts/generate/abis';
import { wordListFiles } from '../../scripts/generate/word-lists';

test('the committed ABIs and word lists are what `npm run generate` makes', async () => {
  await compileContracts();
  const files = Object.entries({ ...wordListFiles(), ...(await abiFiles()) });
  expect(files.length).toBeGreaterThan(0);
  expect(
    files.filter(([path, text]) => readFileSync(projectPath(path), 'utf8') !== text).map(([path]) => path),
  ).toEqual([]);
});
