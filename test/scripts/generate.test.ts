import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { computeOnce } from '../../devnet/storage/compute-once';
import { projectPath } from '../../lib/base/commands/project';
import { buildFile, compile } from '../../lib/deploy/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { abiFiles } from '../../scripts/generate/abis';
import { messageFiles, visitSource } from '../../scripts/generate/messages';
import { wordListFiles } from '../../scripts/generate/word-lists';

/** All that a compilation depends on. The list is the test's own, so that a gap in the product's list would show. */
const COMPILER_INPUTS = [
  ...readdirSync(projectPath('contracts'), { recursive: true })
    .filter((name) => name.endsWith('.sol'))
    .map((name) => `contracts/${name}`)
    .sort(),
  'contracts/settings.json',
  'lib/deploy/builds.ts',
  'hardhat.config.cjs',
  'package.json',
  'package-lock.json',
];

test('the committed builds, ABIs, word lists and messages are what `npm run generate` makes', async () => {
  const inputs = COMPILER_INPUTS.map((path) => [path, readFileSync(projectPath(path), 'utf8')]);
  const builds = [];
  for (const host of HOST_NAMES) builds.push([buildFile(host), await computeOnce([host, inputs], () => compile(host))]);
  const files = [...builds, ...Object.entries({ ...wordListFiles(), ...messageFiles(), ...abiFiles() })];
  expect(files.length).toBeGreaterThan(0);
  expect(
    files.filter(([path, text]) => readFileSync(projectPath(path), 'utf8') !== text).map(([path]) => path),
  ).toEqual([]);
});

test('no view has words that bypass the i18n messages', () => {
  const spoken = /^(aria-label|title|label|description|submit|intro|hint|empty|text)$/;
  const found = [];
  visitSource(['components', 'web'], (node) => {
    const isAttribute =
      ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent) && spoken.test(node.parent.name.getText());
    if ((isAttribute || ts.isJsxText(node)) && /[a-z]{2}/i.test(node.text)) found.push(node.text.trim());
  });
  // The product's name is not translated.
  expect(found).toEqual(['FHE', 'ordle']);
});
