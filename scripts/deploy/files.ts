import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readDiskFile } from '../../lib/base/commands/disk-file';
import { deploymentsFolder } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { DEPLOYMENT_FILE } from '../../lib/base/text/text-file';
import { checkIsCurrent, type Deployment } from '../../lib/chain/deployment';
import { describeError } from '../../lib/chain/describe-error';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import { DEVNET_ID } from '../../lib/networks/records';

export const isNetworkName = (name: string): boolean => /^[a-z0-9][a-z0-9-]{0,39}$/i.test(name);

/** The path of a network's deployment file, of its progress file, or of the folder with its source for explorers. */
export function deploymentFile(network: string, kind: 'json' | 'progress.json' | 'source' = 'json'): string {
  return join(deploymentsFolder(), `${network}.${kind}`);
}

async function readNamedDeployment(network: string): Promise<Deployment> {
  if (network === DEVNET_ID) {
    return fetchDevnetDeployment(devnetUrl()).catch((cause: unknown) => {
      throw new ExplainedError(describeError(cause), { cause });
    });
  }
  // npm runs a script in the project's folder, and notes where it was called from.
  const file = isNetworkName(network) ? deploymentFile(network) : resolve(process.env.INIT_CWD ?? '', network);
  if (!existsSync(file))
    throw new ExplainedError(
      `There is no ${file}. Deploy with "npm run deploy -- --network NAME", or give a deployment file's path.`,
    );
  let text: string;
  try {
    text = readDiskFile(file, DEPLOYMENT_FILE);
  } catch (cause) {
    if (cause instanceof ExplainedError) throw cause;
    throw new ExplainedError(
      `${file} cannot be read (${(cause as NodeJS.ErrnoException).code}). Give a deployment file's path.`,
    );
  }
  return parseDeploymentFile(text);
}

/**
 * The deployment that `network` stands for: the running devnet, a name that was deployed to, or a file's path. Throws
 * if it has earlier contracts, on which no command works.
 */
export async function findDeployment(network: string): Promise<Deployment> {
  const deployment = await readNamedDeployment(network);
  checkIsCurrent(deployment);
  return deployment;
}
