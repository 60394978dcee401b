import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compileContracts } from '../../devnet/chain/hardhat';
import { projectPath } from '../../devnet/project';
import { abiFiles } from '../../scripts/generate/abis';
import { messageFiles, visitSource } from '../../scripts/generate/messages';
import { wordListFiles } from '../../scripts/generate/word-lists';

test('the committed ABIs, word lists and messages are what `npm run generate` makes', async () => {
  await compileContracts();
  const files = Object.entries({ ...wordListFiles(), ...messageFiles(), ...(await abiFiles()) });
  expect(files.length).toBeGreaterThan(0);
  expect(
    files.filter(([path, text]) => readFileSync(projectPath(path), 'utf8') !== text).map(([path]) => path),
  ).toEqual([]);
});

test('no view has words that bypass the i18n messages', () => {
  const spoken = /^(aria-label|title|label|description|submit|intro|hint|empty|text)$/;
  const found = [];
  visitSource(['components'], (node) => {
    const isAttribute =
      ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent) && spoken.test(node.parent.name.getText());
    if ((isAttribute || ts.isJsxText(node)) && /[a-z]{2}/i.test(node.text)) found.push(node.text.trim());
  });
  // The product's name is not translated.
  expect(found).toEqual(['FHE', 'ordle']);
});
