import { type Address, createClient, rpcSchema } from 'viem';
import { z } from 'zod';
import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { type Deployment, deploymentSchema } from '../deployment';
import type { Handle } from '../hex';
import { CLIENT_OPTIONS, rpcTransport } from '../node/clients';
import { nodeFailureOf } from '../node/failures';

const progressSchema = z.object({ done: z.int(), total: z.int() });

/** How many of the FHE tasks that a handle depends on have been computed. */
export type TaskProgress = z.infer<typeof progressSchema>;

type DevnetMethods = [
  { Method: 'devnet_progress'; Parameters: [Handle]; ReturnType: unknown },
  { Method: 'devnet_deployment'; Parameters?: undefined; ReturnType: unknown },
  { Method: 'devnet_fund'; Parameters: [Address]; ReturnType: true },
];

const clientFor = (rpcUrl: string, maxTries?: number) =>
  createClient({
    ...CLIENT_OPTIONS,
    transport: rpcTransport(rpcUrl, maxTries),
    rpcSchema: rpcSchema<DevnetMethods>(),
  });

/** Asks a devnet where its services and contracts are. */
export async function fetchDevnetDeployment(rpcUrl: string, maxTries?: number): Promise<Deployment> {
  const answer = await clientFor(rpcUrl, maxTries)
    .request({ method: 'devnet_deployment' })
    .catch((cause: unknown) => {
      if (nodeFailureOf(cause) !== 'down') throw cause;
      throw new UnreachableError(t('The devnet is not answering. Start it with "npm run devnet".'), { cause });
    });
  return deploymentSchema.parse(answer);
}

/** Has a devnet's faucet top an account up. */
export async function fundOnDevnet(rpcUrl: string, account: Address): Promise<void> {
  await clientFor(rpcUrl).request({ method: 'devnet_fund', params: [account] });
}

/**
 * Asks a devnet how far it has got with computing a handle. Asking also moves the handle to the front of the devnet's
 * queue. Returns null if the handle is not being computed.
 */
export async function fetchProgress(rpcUrl: string, handle: Handle): Promise<TaskProgress | null> {
  return progressSchema
    .nullable()
    .parse(await clientFor(rpcUrl).request({ method: 'devnet_progress', params: [handle] }));
}
