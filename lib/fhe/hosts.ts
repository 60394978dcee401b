import type { Deployment } from '../chain/deployment';
import { type Network, openNetwork } from '../chain/node/clients';
import { gasRulesOf } from '../chain/send/gas-rules';
import { cofheV1 } from './cofhe-v1';
import { cofheV2 } from './cofhe-v2';
import { fhevm } from './fhevm';
import type { GasFigures } from './gas';
import type { FheHost, FheNetwork } from './host';
import type { HostName } from './host-name';
import { hostNameOf } from './host-name';

/** Every FHE host, by name. */
export const HOSTS: Record<HostName, FheHost> = { 'cofhe-v1': cofheV1, 'cofhe-v2': cofheV2, fhevm };

/** The host of a deployment or a permit. */
export const hostOf = (named: { host?: string }): FheHost => HOSTS[hostNameOf(named)];

/** Adds a client for a network's host. It makes no request. */
export async function withFheHost(network: Network): Promise<FheNetwork> {
  const host = hostOf(network.deployment);
  return { ...network, host, fhe: (await host.load()).connect(network) };
}

/** Opens clients for a deployment's chain and host. It makes no request. */
export async function openFheNetwork(deployment: Deployment, maxAgeMs?: number): Promise<FheNetwork> {
  return withFheHost(openNetwork(deployment, maxAgeMs));
}

/** Reads which rules for gas a network's chain runs, and returns its FHE host's figures for them. */
export async function readGasFigures({ reader, deployment }: Network): Promise<GasFigures> {
  return hostOf(deployment).gas[gasRulesOf(await reader.getBlock())];
}
