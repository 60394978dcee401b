import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keyFiles } from '../../devnet/plain/key-files';
import { crsFile } from '../../devnet/storage/data-folder';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { run } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { post } from '../support/fhe-chain';
import { FREE_PORTS } from '../support/variables';

const devnet = (args, env) => run('devnet', args, { ...FREE_PORTS, DEVNET_RPC_PORT: '0', ...env });

test('it caches its keys, replaces them on --reset or damage, and stops cleanly on Ctrl-C', async () => {
  const folder = scratchFolder();
  async function publicKey(...args) {
    const running = devnet(args, { DEVNET_DATA: folder });
    const [rpc] = /http:\S+\d/.exec(await running.says('Devnet ready'));
    const { body } = await post(`${(await fetchDevnetDeployment(rpc)).urls.keys}/GetNetworkPublicKey`, {});
    const { code, output } = await running.stop();
    expect([code, output.includes('Devnet stopped'), /damaged/.test(output)]).toEqual([0, true, false]);
    await expect(fetch(rpc)).rejects.toThrow();
    return body.publicKey;
  }
  const first = await publicKey();
  expect(await publicKey()).toBe(first);
  const afterReset = await publicKey('--reset');
  writeFileSync(keyFiles(folder).clientKey, 'damaged');
  expect(new Set([first, afterReset, await publicKey()]).size).toBe(3);
});

test('Ctrl-C while it makes keys stops it, and leaves no half-made file', async () => {
  const folder = scratchFolder();
  const running = devnet([], { DEVNET_DATA: folder });
  await vi.waitUntil(() => existsSync(crsFile(folder)), { timeout: 120_000, interval: 5 });
  expect((await running.stop()).code).toBe(0);
  const files = readdirSync(folder, { recursive: true });
  expect(files.filter((name) => /network\.json|\.tmp-/.test(name))).toEqual([]);
});

test('a busy port is named, with the way to move it', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const { port } = server.address();
  const { code, output } = await devnet([], { DEVNET_VERIFIER_PORT: `${port}` }).exit;
  expect(code).toBe(1);
  expect(output).toMatch(new RegExp(`Port ${port}, for the verifier service, is in use.*DEVNET_VERIFIER_PORT`));
  expect(output).not.toContain('    at ');
});

test.each([
  [
    ['--rest'],
    {},
    "Unknown option '--rest'. The flags are --reset, --fhe, --sponsor, --web, --host VALUE, --block-time VALUE.",
  ],
  [['--host', 'fhe9'], {}, 'There is no host "fhe9". --host takes cofhe-v1, cofhe-v2, fhevm.'],
  [[], { DEVNET_RPC_PORT: 'eighty' }, 'DEVNET_RPC_PORT is "eighty"'],
])('%j with %j is explained', async (args, env, message) => {
  expect(await devnet(args, env).exit).toEqual({ code: 1, output: expect.stringContaining(message) });
});

test('--fhe without Rust says what to install', async () => {
  const { code, output } = await devnet(['--fhe'], { PATH: scratchFolder(), CARGO_HOME: scratchFolder() }).exit;
  expect([code, output]).toEqual([
    1,
    expect.stringContaining('Install Rust from https://rustup.rs, or start without --fhe'),
  ]);
});
