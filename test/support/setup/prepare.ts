import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { DEVNET_HOSTS } from '../../../devnet/hosts';
import { ensureRelayerKey } from '../../../devnet/relayer-key';
import { dataFolder } from '../../../devnet/storage/data-folder';
import { SKIP_ENV_FILE } from '../../../lib/base/commands/env-file';
import { projectPath } from '../../../lib/base/commands/project';
import { ensureBuild } from '../../../lib/deploy/builds';
import { HOST_NAMES } from '../../../lib/fhe/host-name';
import { bundleForNode } from '../../../scripts/package/bundle';
import { scratchFolder } from '../data-folder';
import { bundlePackages } from './bundle-packages';

/**
 * Makes the keys and builds that test files would otherwise race to make. It also creates the parent of their scratch
 * folders, and removes it after the run.
 */
export default async function setup() {
  // A developer's own `.env` must not reach the commands that tests run.
  process.env[SKIP_ENV_FILE] = '1';
  // EDR's allocator would give memory back after each call, and fetching it again slows the next call.
  process.env.MIMALLOC_PURGE_DELAY = '-1';
  // Each suite inherits this set-up, and only the first has to run it.
  if (process.env.TEST_SCRATCH) return undefined;
  const folder = scratchFolder();
  process.env.TEST_SCRATCH = folder;
  // The commands that tests run start sooner from a bundle, which must be inside the project.
  mkdirSync(projectPath('.cache'), { recursive: true });
  const commands = mkdtempSync(projectPath('.cache/commands-'));
  process.env.TEST_COMMANDS = commands;
  await Promise.all([bundlePackages(scratchFolder()), bundleForNode(commands, { main: 'cli/checkout.ts' })]);
  ensureRelayerKey(dataFolder());
  for (const host of HOST_NAMES) {
    await ensureBuild(host);
    DEVNET_HOSTS[host].lastingSecrets?.(dataFolder());
  }
  return () => {
    for (const made of [folder, commands]) rmSync(made, { recursive: true, force: true, maxRetries: 3 });
  };
}
