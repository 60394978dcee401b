import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { ExplainedError } from '../../lib/base/errors';
import { loopbackUrl } from '../../lib/chain/local-devnet/constants';

/** A claim is an empty file, which is named after its holder's process and RPC port. */
const CLAIM_NAME = /^(\d+)-(\d+)$/;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    // The process of another user cannot be signalled.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Whether a process holds a port. One that is suspended answers nothing, but the system still keeps its port for it. */
async function isHeld(port: number): Promise<boolean> {
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch {
    return true;
  }
  await once(server.close(), 'close');
  return false;
}

/**
 * Claims a chain's folder, because two devnets that wrote to one chain would corrupt it. A claim holds for as long as
 * its process and its port do, so one that a crash has left is stale at once. Each devnet makes its claim before it
 * looks for others, so two that start together cannot both go on. Returns a function that gives the claim up.
 */
export async function claimFolder(folder: string, rpcUrl: string): Promise<() => void> {
  const claims = `${folder}.claims`;
  const ownPort = Number(new URL(rpcUrl).port);
  const ownName = `${process.pid}-${ownPort}`;
  const release = (): void => rmSync(join(claims, ownName), { force: true });
  mkdirSync(claims, { recursive: true });
  writeFileSync(join(claims, ownName), '');
  for (const name of readdirSync(claims).filter((other) => other !== ownName)) {
    const [, pid, port] = CLAIM_NAME.exec(name)?.map(Number) ?? [];
    if (pid && port && port !== ownPort && isAlive(pid) && (await isHeld(port))) {
      release();
      throw new ExplainedError(
        `The devnet at ${loopbackUrl(port)} is using ${folder}. Its process is ${pid}, which may be suspended. Stop it, or set DEVNET_DATA to another folder.`,
      );
    }
    rmSync(join(claims, name), { force: true });
  }
  return release;
}
