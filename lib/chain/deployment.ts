import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { httpUrlSchema } from '../base/text/url';
import { t } from '../base/translate';
import { addressSchema } from './hex';

/**
 * A sponsor pays for players' gas, through an ERC-4337 bundler and an ERC-7677 paymaster service. `context` holds
 * whatever that service asks for, such as a policy's id.
 */
export const sponsorSchema = z.object({
  bundler: httpUrlSchema,
  paymaster: httpUrlSchema,
  context: z.record(z.string(), z.string()).optional(),
});

export type Sponsor = z.infer<typeof sponsorSchema>;

export const MAX_NODES = 8;

/** The version of a deployment of today's contracts. Versions 1 and 2 have earlier contracts. */
export const DEPLOYMENT_VERSION = 3;

/** Where one copy of the game lives: its chain, its FHE host's services and its contracts. */
export const deploymentSchema = z.object({
  version: z.literal([1, 2, DEPLOYMENT_VERSION]),
  name: z.string(),
  /** The FHE host, by its name in `lib/fhe/host-name.ts`. Older deployment files leave it out. */
  host: z.string().trim().toLowerCase().optional(),
  chainId: z.int().positive(),
  /** The URL of the chain's node, and of each of the FHE host's services. */
  urls: z.object({ rpc: httpUrlSchema }).catchall(httpUrlSchema),
  /** Further nodes of the same chain, for when the first fails. */
  nodes: z.array(httpUrlSchema).max(MAX_NODES).optional(),
  /** A block explorer, which has each transaction under `/tx/`. */
  explorer: z.optional(httpUrlSchema),
  sponsor: sponsorSchema.optional(),
  /** The address of the deployment's web page, which the link in an invitation leads to. */
  site: z.optional(httpUrlSchema),
  contracts: z.object({
    acl: addressSchema,
    answerTable: addressSchema,
    factory: addressSchema,
    permitRevoker: addressSchema,
  }),
  /** The account that serves Relayed games, if any does. */
  relayer: addressSchema.nullable(),
  /** The day of the first Daily, counted from 1970. */
  firstDay: z.int(),
  firstBlock: z.int().nonnegative(),
  /** How a devnet computes: on decrypted values, or on ciphertexts. Null for any other network. */
  tier: z.enum(['plain', 'fhe']).nullable().default(null),
});

export type Deployment = z.infer<typeof deploymentSchema>;

export type Tier = NonNullable<Deployment['tier']>;

/** Whether a deployment has earlier contracts. Its accounts can send ETH and revoke permits, but cannot play. */
export const isOutdated = ({ version }: Pick<Deployment, 'version'>): boolean => version < DEPLOYMENT_VERSION;

/** Says why no game starts on an outdated deployment, and who can change that. */
export const outdatedMessage = ({ name, tier }: Pick<Deployment, 'name' | 'tier'>): string =>
  tier
    ? t('The devnet that is running is from before the update. Stop it, and start it again.')
    : t('"{0}" has contracts from before the update, so no game can start. Its operator must deploy again.', name);

/** Throws for a deployment with earlier contracts. */
export function checkIsCurrent(deployment: Deployment): void {
  if (isOutdated(deployment)) throw new ExplainedError(outdatedMessage(deployment));
}

/** Identifies a deployment, even among several on one chain id. A devnet that starts anew gets a new id. */
export function deploymentId({ chainId, contracts }: { chainId: number; contracts: { factory: string } }): string {
  return `${chainId}:${contracts.factory}`;
}

/**
 * Identifies a deployment together with the nodes and services that report on it. Anyone can pair a deployment's id
 * with a node of their own, so their answers are cached under this key and never under {@link deploymentId}.
 */
export function sourceId({ chainId, host, contracts, relayer, firstBlock, urls, nodes = [] }: Deployment): string {
  const sorted = (record: object): unknown => Object.entries(record).sort();
  return JSON.stringify([chainId, host, sorted(contracts), relayer, firstBlock, sorted(urls), nodes]);
}
