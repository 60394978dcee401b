import { type DevnetOptions, startDevnet } from '../../devnet/start-devnet';
import { terminal } from '../../lib/base/commands/progress';
import { ExplainedError } from '../../lib/base/errors';
import { retry } from '../../lib/base/retry';
import type { Deployment } from '../../lib/chain/deployment';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { isDevnetStarting } from '../../lib/chain/node/failures';
import { chosenHost, hostNameOf } from '../../lib/fhe/host-name';

/** Returns the deployment of the devnet at `url`, if there is one. It waits for a devnet that is still starting. */
function findRunning(url: string, signal?: AbortSignal): Promise<Deployment | undefined> {
  async function ask(): Promise<Deployment | undefined> {
    signal?.throwIfAborted();
    try {
      return await fetchDevnetDeployment(url, 1);
    } catch (error) {
      if (isDevnetStarting(error)) throw error;
      return undefined;
    }
  }
  function waitWhileStarting(error: unknown, failures: number): number {
    if (!isDevnetStarting(error)) throw error;
    if (failures === 1) terminal.log(`Waiting for the devnet that is starting at ${url}`);
    return 500;
  }
  return retry(ask, waitWhileStarting, signal);
}

/** Starts a devnet in this process, or joins a running one. The returned function leaves a joined devnet running. */
export async function ensureDevnet(options: DevnetOptions): Promise<() => Promise<void>> {
  const url = devnetUrl();
  const running = options.reset ? undefined : await findRunning(url, options.signal);
  if (running && options.fhe && running.tier !== 'fhe')
    throw new ExplainedError(
      `The devnet at ${url} computes on decrypted values. Stop it, so that one can start with --fhe.`,
    );
  if (running && options.host && hostNameOf(running) !== chosenHost(options.host))
    throw new ExplainedError(
      `The devnet at ${url} runs another host. Stop it, so that one can start with --host ${options.host}.`,
    );
  if (running && options.sponsor && !running.sponsor)
    throw new ExplainedError(`The devnet at ${url} has no sponsor. Stop it, so that one can start with --sponsor.`);
  if (running && options.web && !running.site)
    throw new ExplainedError(`The devnet at ${url} serves no web page. Stop it, so that one can start with --web.`);
  if (running && options.blockTime)
    throw new ExplainedError(`A devnet is running at ${url}. Stop it, so that one can start with --block-time.`);
  if (running) {
    terminal.log(`Devnet ready: using the one that is running at ${url}`);
    return async () => undefined;
  }
  return (await startDevnet(options)).stop;
}
