import type { Hex } from 'viem';
import { parseEther } from 'viem';
import { z } from 'zod';
import { readDiskFile } from '../lib/base/commands/disk-file';
import { LOG_LEVELS } from '../lib/base/commands/logger';
import { ExplainedError } from '../lib/base/errors';
import { cleanPasted } from '../lib/base/text/pasted-text';
import { DEPLOYMENT_FILE, type FileKind } from '../lib/base/text/text-file';
import { httpUrlSchema } from '../lib/base/text/url';
import { checkIsCurrent, type Deployment } from '../lib/chain/deployment';
import { fetchDevnetDeployment } from '../lib/chain/local-devnet/client';
import type { Wallet } from '../lib/chain/node/clients';
import type { FheNetwork } from '../lib/fhe/host';
import { readDeployment } from '../lib/networks/deployment-file';
import { parsePrivateKey } from '../lib/wallet/account';
import type { Allowance } from './ledger';

type Environment = Record<string, string | undefined>;

/** What the relayer shares with the other parts of `fheordle serve`: one account, and one daily budget. */
export interface SharedFunds {
  network: FheNetwork;
  wallet: Wallet;
  /** What is left of the budget, in wei. */
  room(): bigint;
}

/** One caller gets at most this many games in a day, unless the operator says otherwise. */
export const GAMES_PER_CALLER = 30;

/** What a relayer needs in order to work. */
export type RelayerSettings = Omit<RelayerConfig, 'health' | 'logLevel'> & { shared?: SharedFunds };

export interface RelayerConfig {
  privateKey: Hex;
  /** Returns the deployment to serve. A devnet is asked each time, since it may have been started anew. */
  findDeployment(): Promise<Deployment>;
  health: { host: string; port: number };
  allowance: Allowance;
  bookmarkFile: string;
  /** How often to look for games. If it is undefined, the relayer follows the chain's pace. */
  pollMs: number | undefined;
  logLevel: string;
}

const KEY_FILE: FileKind = { name: 'key file', maxMegabytes: 1 };

const settingsSchema = z.object({
  RELAYER_DEVNET_URL: z.string().overwrite(cleanPasted).pipe(httpUrlSchema).optional(),
  RELAYER_HEALTH_HOST: z.string().default('127.0.0.1'),
  RELAYER_HEALTH_PORT: z.coerce.number().int().min(0).max(65535).default(8546),
  RELAYER_DAILY_BUDGET_ETH: z
    .string()
    .overwrite(cleanPasted)
    .regex(/^\d+(\.\d{1,18})?$/, 'Expected an amount such as 0.1')
    .default('0.1'),
  RELAYER_GAMES_PER_CALLER: z.coerce.number().int().min(1).default(GAMES_PER_CALLER),
  RELAYER_POLL_MS: z.coerce.number().int().min(50).optional(),
  RELAYER_BOOKMARK_FILE: z.string().default('.cache/relayer-bookmark-v1.json'),
  RELAYER_LOG_LEVEL: z.enum(LOG_LEVELS).default('info'),
});

/** Runs `read`, and blames a variable for any failure. The value is never repeated: it may be a key. */
function readOrBlame<T>(variable: string, advice: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw new ExplainedError(`${variable} ${advice}.`);
  }
}

function readKey({ RELAYER_PRIVATE_KEY: key, RELAYER_KEY_FILE: file }: Environment): Hex {
  if (key) return readOrBlame('RELAYER_PRIVATE_KEY', 'must be 64 hexadecimal digits', () => parsePrivateKey(key));
  return readOrBlame('RELAYER_KEY_FILE', 'must name a readable file that holds a private key', () =>
    parsePrivateKey(readDiskFile(file ?? '', KEY_FILE)),
  );
}

function readDeploymentFile(file: string): Deployment {
  try {
    return readDeployment(readDiskFile(file, DEPLOYMENT_FILE));
  } catch (error) {
    const reason = error instanceof ExplainedError ? ` ${error.message}` : '';
    throw new ExplainedError(`RELAYER_DEPLOYMENT_FILE must name a readable deployment in JSON.${reason}`);
  }
}

/** Reads the configuration, or throws an error that names each variable at fault. */
export function readConfig(given: Environment): RelayerConfig {
  const environment = Object.fromEntries(Object.entries(given).filter(([, value]) => value?.trim()));
  const { data, error } = settingsSchema.safeParse(environment);
  const file = environment.RELAYER_DEPLOYMENT_FILE;
  const faults = [
    !environment.RELAYER_PRIVATE_KEY &&
      !environment.RELAYER_KEY_FILE &&
      'Set RELAYER_PRIVATE_KEY, or RELAYER_KEY_FILE. The devnet leaves its key in .devnet/relayer-key-v1.',
    !environment.RELAYER_DEVNET_URL &&
      !file &&
      'Set RELAYER_DEPLOYMENT_FILE, or RELAYER_DEVNET_URL. The devnet is at http://127.0.0.1:8545.',
    ...(error?.issues.map(({ path, message }) => `${String(path[0])} is wrong. ${message}.`) ?? []),
  ].filter(Boolean);
  if (!data || faults.length > 0) throw new ExplainedError(faults.join('\n'));

  const fixed = file && readDeploymentFile(file);
  if (fixed) checkIsCurrent(fixed);
  return {
    privateKey: readKey(environment),
    findDeployment: async () => fixed || fetchDevnetDeployment(data.RELAYER_DEVNET_URL ?? ''),
    health: { host: data.RELAYER_HEALTH_HOST, port: data.RELAYER_HEALTH_PORT },
    allowance: { budget: parseEther(data.RELAYER_DAILY_BUDGET_ETH), gamesPerCaller: data.RELAYER_GAMES_PER_CALLER },
    bookmarkFile: data.RELAYER_BOOKMARK_FILE,
    pollMs: data.RELAYER_POLL_MS,
    logLevel: data.RELAYER_LOG_LEVEL,
  };
}
