// Reads the flags and the variables of `fheordle serve`. No message repeats a secret.

import { LOG_LEVELS } from '../../lib/base/commands/logger';
import { workPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { cleanPasted } from '../../lib/base/text/pasted-text';
import { MAX_DECKS } from '../../lib/chain/contracts/supply';
import { alchemy, type Provider, pimlico } from '../../service/http/providers';
import { parseCountFlag, parseEtherFlag } from '../flag-values';

const DEFAULT_PORT = 8547;

/** With `--invite`, each player may bring in this many, unless the operator says otherwise. */
const DEFAULT_INVITATIONS = 5;

/** One player may take one of this many equal shares of the budget, unless the operator says otherwise. */
const BUDGET_SHARES = 4n;

export interface ServeFlags {
  network?: string;
  budget?: string;
  playerBudget?: string;
  spare?: string;
  invite?: boolean;
  invitations?: string;
  newLink?: boolean;
  listen?: string;
  port?: string;
}

export interface ServeSettings {
  budget: bigint;
  playerBudget: bigint;
  spare: number | undefined;
  invitations: number | undefined;
  address: { host: string; port: number };
  providers: Provider[];
  logLevel: string;
}

const variable = (name: string): string => cleanPasted(process.env[name] ?? '');

/** The folder in which `serve` keeps its books, and where `status` finds them. */
export const serviceData = (): string => variable('SERVE_DATA') || workPath('.fheordle', 'service');

function readProviders(): Provider[] {
  const secret = variable('PIMLICO_WEBHOOK_SECRET');
  const token = variable('ALCHEMY_WEBHOOK_TOKEN');
  // Pimlico's secrets are in base 58, without the letter w.
  if (secret && !/^pim_whsec_[1-9A-HJ-NP-Za-km-vx-z]{16,}$/.test(secret))
    throw new ExplainedError(
      "PIMLICO_WEBHOOK_SECRET is wrong. Copy all of it from the policy's settings. It starts with pim_whsec_.",
    );
  if (token && !/^[\w-]{32,}$/.test(token))
    throw new ExplainedError(
      'ALCHEMY_WEBHOOK_TOKEN must be at least 32 random letters and digits. Make one with: openssl rand -hex 16',
    );
  return [...(secret ? [pimlico(secret)] : []), ...(token ? [alchemy(token)] : [])];
}

export function readSettings(flags: ServeFlags): ServeSettings {
  if (flags.budget === undefined)
    throw new ExplainedError(
      'Give --budget ETH: the most to spend in a day. "npm run deploy -- --estimate --players 200" suggests one.',
    );
  const budget = parseEtherFlag('--budget', flags.budget);
  if (!flags.invite && (flags.invitations !== undefined || flags.newLink))
    throw new ExplainedError('--invitations and --new-link need --invite. Add it, or leave them out.');
  const providers = readProviders();
  if (flags.invite && providers.length === 0)
    throw new ExplainedError(
      '--invite needs a provider to ask this service. Set PIMLICO_WEBHOOK_SECRET or ALCHEMY_WEBHOOK_TOKEN.',
    );
  const logLevel = variable('SERVE_LOG_LEVEL') || 'info';
  if (!LOG_LEVELS.some((level) => level === logLevel))
    throw new ExplainedError(`SERVE_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  return {
    budget,
    playerBudget:
      flags.playerBudget === undefined ? budget / BUDGET_SHARES : parseEtherFlag('--player-budget', flags.playerBudget),
    spare: parseCountFlag('--spare', flags.spare, 0, MAX_DECKS),
    invitations: flags.invite
      ? (parseCountFlag('--invitations', flags.invitations, 0, 1000) ?? DEFAULT_INVITATIONS)
      : undefined,
    address: {
      host: flags.listen?.trim() || '127.0.0.1',
      port: parseCountFlag('--port', flags.port, 0, 65_535) ?? DEFAULT_PORT,
    },
    providers,
    logLevel,
  };
}
