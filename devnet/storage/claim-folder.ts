import { existsSync, readFileSync } from 'node:fs';
import { ExplainedError } from '../../lib/base/errors';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { loopbackUrl } from '../../lib/chain/local-devnet/constants';
import { isDevnetStarting } from '../../lib/chain/node/failures';
import { writeWhole } from './write-whole';

function isAlive(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Claims a chain's folder, because two devnets that wrote to one chain would corrupt it. The claim names its holder's
 * process and port, so a claim left by a crash is recognised as stale at once.
 */
export async function claimFolder(folder: string, rpcUrl: string): Promise<void> {
  const file = `${folder}.claim`;
  const [pid = 0, port = 0] = existsSync(file) ? readFileSync(file, 'utf8').split(' ').map(Number) : [];
  const holder = loopbackUrl(port);
  if (holder !== rpcUrl && isAlive(pid) && (await fetchDevnetDeployment(holder, 1).then(Boolean, isDevnetStarting))) {
    throw new ExplainedError(
      `The devnet at ${holder} is using ${folder}. Stop it, or set DEVNET_DATA to another folder.`,
    );
  }
  writeWhole(file, `${process.pid} ${new URL(rpcUrl).port}`);
}
