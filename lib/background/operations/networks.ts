import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { deploymentId, MOST_NODES } from '../../chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../chain/devnet';
import { fetchDevnetDeployment } from '../../chain/devnet-client';
import { typedAddressSchema } from '../../chain/hex';
import { HOSTS } from '../../fhe/hosts';
import { parseDeploymentFile } from '../../networks/deployment-file';
import { describeDeployment } from '../../networks/describe-deployment';
import { DEVNET_ID, findAddedNetwork } from '../../networks/records';
import { originsOf } from '../../networks/urls';
import { addedNetwork, addNetwork, examineNetwork, moveToNetwork, noteGaps } from '../networks';
import { operation, query } from '../operation';
import { nameField, nothing } from './fields';

const byId = z.object({ id: z.string() });

export const listNetworks = query(nothing, ({ vault, platform }) => {
  const { added, current } = vault.state.networks;
  const { devnetUrl: rpc, builtIn } = platform;
  const devnet = { name: DEVNET_NAME, chainId: DEVNET_CHAIN_ID, urls: { rpc } };
  const networks = [
    ...(builtIn ? [] : [{ id: DEVNET_ID, deployment: devnet, gaps: [] }]),
    ...added.map((network) => ({ ...network, id: deploymentId(network.deployment) })),
  ];
  return networks.map(({ id, deployment, gaps }) => ({
    id,
    name: deployment.name,
    chainId: deployment.chainId,
    host: new URL(deployment.urls.rpc).host,
    origins: originsOf(deployment),
    hasGaps: gaps.length > 0,
    isCurrent: id === current,
    isDevnet: id === DEVNET_ID,
    isBuiltIn: id === (builtIn ? deploymentId(builtIn.deployment) : DEVNET_ID),
  }));
});

/** The hosts that a network can be added for, and what a form calls each of their services. */
export const listHosts = query(nothing, () =>
  Object.entries(HOSTS).map(([name, { services }]) => ({ name, services })),
);

/** Reads a deployment file and contacts nothing, so that the page can first ask for its hosts. */
export const previewNetwork = query(z.object({ text: z.string() }), (_, { text }) => {
  const { name, chainId, contracts, ...places } = parseDeploymentFile(text);
  return { name, chainId, factory: contracts.factory, origins: originsOf(places) };
});

/** Checks the network in a deployment file, and adds it unless a check fails. */
export const addNetworkFromFile = operation(z.object({ text: z.string() }), (services, { text }) =>
  addNetwork(services, parseDeploymentFile(text)),
);

export const addNetworkFromForm = operation(
  z.object({
    name: nameField,
    chainId: z.int(t('A chain id is a whole number.')).positive(t('A chain id is a whole number.')),
    host: z.string().optional(),
    urls: z.object({ rpc: z.string() }).catchall(z.string()),
    nodes: z.array(z.string()).max(MOST_NODES, t('List at most $1 further nodes.', MOST_NODES)).optional(),
    explorer: z.string().optional(),
    factory: typedAddressSchema,
    permitRevoker: typedAddressSchema,
    firstBlock: z.int(t('The first block is a whole number.')).nonnegative(t('The first block is a whole number.')),
  }),
  async (services, outline) => addNetwork(services, await describeDeployment(outline)),
);

export const checkNetwork = operation(byId, async ({ vault, platform, live, jobs, prove }, { id }) => {
  const deployment =
    id === DEVNET_ID ? await fetchDevnetDeployment(platform.devnetUrl) : addedNetwork(vault.state, id).deployment;
  const { networks, accounts } = vault.state;
  const account = (id === networks.current ? accounts : networks.shelf[id]?.accounts)?.active ?? null;
  const report = await examineNetwork({ live, jobs, prove }, deployment, account);
  if (id !== DEVNET_ID) await vault.update((state) => noteGaps(addedNetwork(state, id), report));
  return report;
});

export const selectNetwork = operation(byId, (services, { id }) => moveToNetwork(services, id));

/** What it holds stays on the shelf, since an account there may have funds. */
export const removeNetwork = operation(byId, ({ vault }, { id }) =>
  vault.update(({ networks }) => {
    if (id === networks.current)
      throw new ExplainedError(t('You are playing on this network. Switch to another first.'));
    networks.added = networks.added.filter(({ deployment }) => deploymentId(deployment) !== id);
  }),
);

/** The player has read the warning about the current network's host. */
export const acceptGaps = operation(nothing, ({ vault }) =>
  vault.update((state) => Object.assign(findAddedNetwork(state) ?? {}, { acceptsGaps: true })),
);
