import { join } from 'node:path';
import { execaNode, type Subprocess } from 'execa';
import { relayerKeyFile } from '../../devnet/relayer-key';
import { dataFolder } from '../../devnet/storage/data-folder';
import { environmentAsGiven } from '../../lib/base/commands/env-file';
import { locateProgram } from '../../lib/base/commands/programs';
import { workPath } from '../../lib/base/commands/project';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';

/**
 * Starts a relayer for the devnet, in a process of its own. A `RELAYER_` variable in the environment overrides the
 * defaults here, but one from `.env` does not: an operator keeps the key and the deployment of a public network's relayer there.
 */
export function startLocalRelayer(overrides: Record<string, string> = {}, silent = false): Subprocess {
  const defaults = {
    RELAYER_DEVNET_URL: devnetUrl(),
    RELAYER_KEY_FILE: relayerKeyFile(dataFolder()),
    RELAYER_BOOKMARK_FILE: join(dataFolder(), 'relayer-bookmark-v1.json'),
    RELAYER_POLL_MS: '1000',
    RELAYER_HEALTH_PORT: '0',
    RELAYER_LOG_LEVEL: 'warn',
  };
  const { file, nodeOptions } = locateProgram('main');
  return execaNode(file, ['relayer'], {
    nodeOptions,
    cwd: workPath(),
    env: { ...defaults, ...environmentAsGiven(), ...overrides },
    extendEnv: false,
    stdio: silent ? 'pipe' : 'inherit',
    buffer: false,
    reject: false,
    // The relayer may be waiting for a transaction when it is asked to stop.
    forceKillAfterDelay: false,
  });
}
