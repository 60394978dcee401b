// A play account signs without a prompt, and believes its node. So its network's URLs change only if the player agrees.

import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { NetworkUrls } from './urls';

/** A network's URLs, by what each is for: `rpc`, a service's name, `bundler`, `paymaster`, `explorer` or `site`. */
export type UrlsByRole = Record<string, string[]>;

/** What a player is asked before a network's accounts get other URLs. A page sends it back as their agreement. */
export interface UrlChange {
  /** The network's id. */
  id: string;
  name: string;
  before: UrlsByRole;
  after: UrlsByRole;
  /** The accounts are an earlier deployment's, and stay with it unless the player agrees. */
  isOptional?: boolean;
}

/** Each URL is spelled as the browser will use it, so that a look-alike letter shows. */
function urlsByRole(networkUrls: NetworkUrls | null): UrlsByRole {
  if (!networkUrls) return {};
  const { urls, nodes = [], explorer, sponsor, site } = networkUrls;
  const further = { bundler: sponsor?.bundler, paymaster: sponsor?.paymaster, explorer, site };
  const listed = [...Object.entries(urls), ...nodes.map((url) => ['rpc', url]), ...Object.entries(further)];
  const byRole = new Map<string, string[]>();
  for (const [role, url] of listed) if (role && url) byRole.set(role, [...(byRole.get(role) ?? []), new URL(url).href]);
  return Object.fromEntries(byRole);
}

/** The roles whose URLs differ, with the node first. */
export function changedRoles(before: UrlsByRole, after: UrlsByRole): string[] {
  return [...new Set(['rpc', ...Object.keys(before), ...Object.keys(after)])].filter(
    (role) => JSON.stringify(before[role]) !== JSON.stringify(after[role]),
  );
}

const isSame = (one: UrlsByRole, other: UrlsByRole): boolean => changedRoles(one, other).length === 0;

/** Whether two deployments have the same nodes, services, sponsor, explorer and site. */
export const hasSameUrls = (one: NetworkUrls, other: NetworkUrls): boolean =>
  isSame(urlsByRole(one), urlsByRole(other));

/** The change from one set of URLs to another, or null if they are the same. `from` is null if it was never noted. */
export function urlChangeOf(
  id: string,
  from: (NetworkUrls & { name: string }) | null,
  to: NetworkUrls,
): UrlChange | null {
  const change = { id, name: from?.name ?? id, before: urlsByRole(from), after: urlsByRole(to) };
  return isSame(change.before, change.after) ? null : change;
}

/** Whether this very change, from these URLs to those, is among the ones that the player agreed to. */
export function isAgreed({ id, before, after }: UrlChange, agreed: readonly UrlChange[]): boolean {
  return agreed.some((shown) => shown.id === id && isSame(shown.before, before) && isSame(shown.after, after));
}

/** Refuses a change that the player has not agreed to. */
export function checkAgreed(change: UrlChange | null, agreed: readonly UrlChange[]): void {
  if (!change || isAgreed(change, agreed)) return;
  throw new ExplainedError(
    t(
      'This would give "{0}" other URLs than you agreed to, so nothing was changed. Start again, and compare the old URLs with the new.',
      change.name,
    ),
  );
}
