import { join } from 'node:path';
import { privateKeyToAccount } from 'viem/accounts';
import { ensureKey } from '../../devnet/storage/key-file';
import { workPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import type { Client } from '../../lib/client/create-client';
import { createClient } from '../../lib/client/create-client';
import type { FileStore } from '../../lib/client/file-store';
import { openFileStore } from '../../lib/client/file-store';
import type { RunnerOptions } from '../../lib/client/runner';
import { DEVNET_ID } from '../../lib/networks/records';
import type { Unit } from '../../lib/wallet/amount';
import { parseAmount } from '../../lib/wallet/amount';
import { findDeployment } from '../deploy/files';
import { keyFrom } from '../deploy/target';

export interface AccountFlags {
  network?: string;
  proveWin?: boolean;
  tipLimit?: string;
  stepLimit?: string;
  dayLimit?: string;
}

function parseLimit(flag: string, text: string | undefined, unit: Unit): bigint | undefined {
  try {
    return text === undefined ? undefined : parseAmount(text, unit);
  } catch (cause) {
    throw new ExplainedError(`${flag} is wrong. ${(cause as Error).message}`, { cause });
  }
}

/** Opens the client that the flags and the environment name, with its store in the player's data folder. */
export async function openClient(
  { network = DEVNET_ID, proveWin, ...flags }: AccountFlags,
  listeners: RunnerOptions,
): Promise<{ client: Client; store: FileStore }> {
  const limits = {
    tip: parseLimit('--tip-limit', flags.tipLimit, 'gwei'),
    step: parseLimit('--step-limit', flags.stepLimit, 'ETH'),
    day: parseLimit('--day-limit', flags.dayLimit, 'ETH'),
  };
  const deployment = await findDeployment(network);
  const data = process.env.PLAYER_DATA || workPath('.fheordle');
  // A key that holds real ETH has no business on a devnet, so that gets a key of its own.
  const account = privateKeyToAccount(
    network === DEVNET_ID
      ? ensureKey(join(data, 'devnet-key-v1'))
      : keyFrom(process.env, 'PLAYER_PRIVATE_KEY', 'the account that plays'),
  );
  const store = await openFileStore(
    join(data, `${deployment.chainId}-${deployment.contracts.factory}`, account.address),
  );
  const client = createClient({ ...listeners, deployment, account, store, provesWins: proveWin });
  await client.setLimits(limits);
  return { client, store };
}
