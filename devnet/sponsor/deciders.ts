// Who decides what the devnet's paymaster service pays for.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'viem';
import { z } from 'zod';
import { readDiskFile } from '../../lib/base/commands/disk-file';
import { deploymentsFolder } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { DEPLOYMENT_FILE } from '../../lib/base/text/text-file';
import type { Deployment } from '../../lib/chain/deployment';
import { deploymentId, isOutdated } from '../../lib/chain/deployment';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { readDeployment } from '../../lib/networks/deployment-file';
import { isOnLoopback } from '../../scripts/deploy/private-urls';
import type { Service } from '../../service/service';
import { readGameplay } from '../../service/sponsor/gameplay';
import { type Operation, Refusal } from '../../service/sponsor/operation';
import type { OpenService } from '../operator';

/** A provider waits about this long for a webhook. */
const WEBHOOK_TIMEOUT_MS = 10_000;

/**
 * Reads a deployment file, or returns `undefined`. The folder also holds other files, and an unreadable one must not
 * stop the sponsor for every game.
 */
function deploymentIn(file: string): Deployment | undefined {
  try {
    return readDeployment(readDiskFile(file, DEPLOYMENT_FILE));
  } catch {
    return undefined;
  }
}

/** Returns the copies of the game that `npm run deploy` has put on a devnet. */
function deployedCopies(): Deployment[] {
  const folder = deploymentsFolder();
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => deploymentIn(join(folder, name)))
    .flatMap((deployment) => (deployment?.chainId === DEVNET_CHAIN_ID && !isOutdated(deployment) ? [deployment] : []));
}

/**
 * Returns a function that finds the service for an operation: that of the copy whose game it plays, or else the devnet's
 * own. Copies are sponsored too, so that an operator can rehearse.
 */
export function createServiceFinder(own: Service, open: OpenService): (operation: Operation) => Promise<Service> {
  const services = new Map([[deploymentId(own.network.deployment), Promise.resolve(own)]]);
  const plays = ({ callData }: Operation, deployment: Deployment): Promise<boolean> =>
    readGameplay({ reader: own.network.reader, deployment }, callData).then(Boolean, () => false);

  return async (operation) => {
    for (const deployment of [own.network.deployment, ...deployedCopies()]) {
      if (!(await plays(operation, deployment))) continue;
      const service = services.get(deploymentId(deployment)) ?? open(deployment);
      services.set(deploymentId(deployment), service);
      return service;
    }
    return own;
  };
}

/** The webhook that the paymaster service asks in place of the devnet's own service, if the environment names one. */
export function configuredWebhook(): string | undefined {
  const url = process.env.DEVNET_WEBHOOK_URL?.trim();
  if (!url || isOnLoopback(url)) return url || undefined;
  throw new ExplainedError(
    'DEVNET_WEBHOOK_URL must be a URL on this machine, such as http://127.0.0.1:8547/webhooks/alchemy/TOKEN.',
  );
}

/**
 * Asks a webhook about an operation, in the form that Alchemy documents.
 *
 * @throws {Refusal}
 */
export async function askWebhook(url: string, userOperation: unknown): Promise<void> {
  const body = stringify({ userOperation, policyId: 'devnet', chainId: String(DEVNET_CHAIN_ID) });
  const headers = { 'Content-Type': 'application/json' };
  const answer = await fetch(url, { method: 'POST', headers, body, signal: AbortSignal.timeout(WEBHOOK_TIMEOUT_MS) })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  const { data } = z.object({ approved: z.boolean() }).safeParse(answer);
  if (!data) throw new Refusal("The operator's webhook is not answering.");
  if (!data.approved) throw new Refusal("The operator's webhook said no.");
}
