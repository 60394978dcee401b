import type { PublicClient } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { HOST_NAMES, type HostName } from '../../lib/fhe/host-name';
import { HOSTS } from '../../lib/fhe/hosts';
import { probeService } from '../../lib/fhe/probe';
import type { Target } from './target';

/**
 * Finds out which FHE host a chain runs, and checks that the services belong to that host. Its requests change nothing.
 */
export async function findHost(reader: PublicClient, { name, hosts, places }: Target): Promise<HostName> {
  const present: HostName[] = [];
  for (const host of HOST_NAMES) if (await (await HOSTS[host].load()).isOn(reader)) present.push(host);
  const host = hosts.findLast((candidate) => present.includes(candidate));
  if (!host)
    throw new ExplainedError(
      present.length > 0
        ? `${name} runs the FHE host ${present.join(' and ')}, not ${hosts.join(' or ')}. Set that host's variables, or correct --host.`
        : `${name} has no FHE host that this version knows (${HOST_NAMES.join(', ')}), so no guess would work there. Use another chain, or update FHEordle.`,
    );
  for (const [service, { probe, variable }] of Object.entries(HOSTS[host].services)) {
    await probeService(places.urls[service] ?? '', probe).catch((cause: Error) => {
      throw new ExplainedError(`The chain runs ${host}. ${cause.message} Check ${variable}.`);
    });
  }
  return host;
}
