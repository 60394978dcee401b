import { configuredPort } from '../devnet/services/port-settings';
import { type DevnetOptions, startDevnet } from '../devnet/start-devnet';
import { loopbackUrl } from '../lib/chain/devnet';
import { fetchDevnetDeployment } from '../lib/chain/devnet-client';
import { isStarting } from '../lib/chain/failures';

/** Whether a devnet answers at `url`. One that is still starting is waited for. */
async function isRunning(url: string, signal?: AbortSignal): Promise<boolean> {
  for (let isFirst = true; ; isFirst = false) {
    signal?.throwIfAborted();
    try {
      await fetchDevnetDeployment(url);
      return true;
    } catch (error) {
      if (!isStarting(error)) return false;
    }
    if (isFirst) console.log(`Waiting for the devnet that is starting at ${url}`);
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
}

/** Starts a devnet in this process, or joins a running one. Returns a function that stops only the former. */
export async function useDevnet(options: DevnetOptions): Promise<() => Promise<void>> {
  const url = loopbackUrl(configuredPort('rpc'));
  if (!options.reset && (await isRunning(url, options.signal))) {
    console.log(`Devnet ready: using the one that is running at ${url}`);
    return async () => undefined;
  }
  return (await startDevnet(options)).stop;
}
