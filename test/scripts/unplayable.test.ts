// The commands refuse a deployment that its file alone shows to be unplayable. None of these tests needs a chain.

import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { generatePrivateKey } from 'viem/accounts';
import { afterAll, expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { DEPLOYMENT_VERSION } from '../../lib/chain/deployment';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { parsePackagedFile } from '../../lib/networks/packaged-file';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';

// Every URL leads to this server, which is of no use to a command.
const server = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => server.close());

const stored = readFileSync(projectPath('test/fixtures/v2/cofhe-v2/deployment.json'), 'utf8');
const earlier = JSON.parse(stored.replace(/https:[^"]+/g, `http://127.0.0.1:${server.address().port}`));
const current = { ...earlier, version: DEPLOYMENT_VERSION, tier: null };
const DEPLOY_AGAIN = 'Its operator must deploy again';

function fileWith(json) {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(json));
  return file;
}

test.each([
  ['doctor', []],
  ['stock', ['--budget', '1']],
  ['zip', []],
  ['build:web', []],
])('%s says that a deployment with earlier contracts must be deployed again', async (script, flags) => {
  const { exit } = run(script, ['--network', fileWith(earlier), ...flags], { STOCK_PRIVATE_KEY: generatePrivateKey() });
  expect(await exit).toEqual({ code: 1, output: expect.stringContaining(DEPLOY_AGAIN) });
});

test('the relayer does not start on earlier contracts', async () => {
  const variables = {
    RELAYER_PRIVATE_KEY: generatePrivateKey(),
    RELAYER_DEPLOYMENT_FILE: fileWith({ ...earlier, tier: null }),
  };
  expect(await run('relayer', [], variables).exit).toEqual({
    code: 1,
    output: expect.stringContaining(DEPLOY_AGAIN),
  });
});

test('a build takes in neither earlier contracts, nor cofhe-v1 outside the devnet', () => {
  const read = (changes) => parsePackagedFile(JSON.stringify({ deployment: { ...current, ...changes } }));
  expect(read({ chainId: 84532 })).toEqual({ deployment: { ...current, chainId: 84532 } });
  expect(read({ host: 'cofhe-v1', chainId: DEVNET_CHAIN_ID }).deployment.host).toBe('cofhe-v1');
  expect(() => read({ host: 'cofhe-v1', chainId: 84532 })).toThrow("lets any contract read a game's word");
  expect(() => read({ host: undefined, chainId: 84532 })).toThrow("lets any contract read a game's word");
  expect(() => read({ version: 2 })).toThrow(DEPLOY_AGAIN);
});
