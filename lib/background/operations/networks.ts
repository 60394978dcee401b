import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { deploymentId, isOutdated, MAX_NODES, sourceId } from '../../chain/deployment';
import { typedAddressSchema } from '../../chain/hex';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../chain/local-devnet/constants';
import { HOSTS } from '../../fhe/hosts';
import { parseDeploymentFile } from '../../networks/deployment-file';
import { DEVNET_ID } from '../../networks/records';
import { checkNetworkUrls, originsOf } from '../../networks/urls';
import {
  addedNetwork,
  addNetwork,
  addOutlinedNetwork,
  applyUrlUpdate,
  examineNetwork,
  findUrlUpdate,
  moveToNetwork,
  recordGaps,
} from '../connection/change-network';
import { findDevnet } from '../connection/connect';
import { operation, query } from '../requests/operation';
import {
  addedNetworks,
  attachedDeployment,
  findAddedNetwork,
  findNetworkData,
  findUrlChange,
} from '../state/network-data';
import { findMoves } from '../state/redeployment';
import { agreedField, nameField, nothing, requestIdField } from './fields';

const byId = z.object({ id: z.string() });

export const listNetworks = query(nothing, ({ vault, platform }) => {
  const current = vault.state.currentNetwork;
  const { devnetUrl: rpc, builtIn, isWebPage } = platform;
  const devnet = { name: DEVNET_NAME, chainId: DEVNET_CHAIN_ID, urls: { rpc } };
  const networks = [
    ...(builtIn ? [] : [{ id: DEVNET_ID, deployment: devnet, hasGaps: false }]),
    ...addedNetworks(vault.state).map((network) => ({ ...network, id: deploymentId(network.deployment) })),
  ];
  const playable = isWebPage
    ? networks.filter(({ id }) => id === current || findAddedNetwork(vault.state, id)?.update)
    : networks;
  return playable.map(({ id, deployment, hasGaps = false }) => ({
    id,
    name: deployment.name,
    chainId: deployment.chainId,
    host: new URL(deployment.urls.rpc).host,
    origins: originsOf(deployment),
    hasGaps,
    isOutdated: 'version' in deployment && isOutdated(deployment),
    hasNewUrls: findAddedNetwork(vault.state, id)?.update !== undefined,
    isCurrent: id === current,
    isDevnet: id === DEVNET_ID,
    isBuiltIn: id === (builtIn ? deploymentId(builtIn.deployment) : DEVNET_ID),
  }));
});

/** The hosts that a network can be added for, and what a form calls each of their services. */
export const listHosts = query(nothing, () =>
  Object.entries(HOSTS).map(([name, { services }]) => ({ name, services })),
);

/**
 * Reads a deployment file and contacts nothing, so that the page can first ask for access to its origins, and about any
 * change of URLs.
 */
export const previewNetwork = query(z.object({ text: z.string() }), ({ vault }, { text }) => {
  const deployment = parseDeploymentFile(text);
  const { name, chainId, contracts } = deployment;
  const id = deploymentId(deployment);
  return {
    name,
    chainId,
    factory: contracts.factory,
    origins: originsOf(deployment),
    urlChange: findUrlChange(vault.state, id, deployment),
    moves: isOutdated(deployment) ? [] : findMoves(vault.state, { ...deployment, id }),
  };
});

const confirmationFields = { agreed: agreedField, requestId: requestIdField };

/** Checks the network in a deployment file, and adds it unless a check fails. */
export const addNetworkFromFile = operation(
  z.object({ text: z.string(), ...confirmationFields }),
  (services, { text, agreed, requestId }) =>
    services.runtime.requests.run(requestId, (request) =>
      addNetwork(services, parseDeploymentFile(text), agreed, request),
    ),
);

const formSchema = z.object({
  name: nameField,
  chainId: z.int(t('A chain id is a whole number.')).positive(t('A chain id is a whole number.')),
  host: z.string().optional(),
  urls: z.object({ rpc: z.string() }).catchall(z.string()),
  nodes: z.array(z.string()).max(MAX_NODES, t('List at most {0} further nodes.', MAX_NODES)).optional(),
  explorer: z.string().optional(),
  factory: typedAddressSchema,
  permitRevoker: typedAddressSchema,
  firstBlock: z.int(t('The first block is a whole number.')).nonnegative(t('The first block is a whole number.')),
});

/** What the player must agree to before the form's network is added, if anything. It contacts nothing. */
export const previewNetworkForm = query(formSchema, ({ vault }, { chainId, factory, ...urls }) =>
  findUrlChange(vault.state, deploymentId({ chainId, contracts: { factory } }), checkNetworkUrls(urls)),
);

/** The accounts of earlier deployments that the player may bring to the form's network. It contacts nothing. */
export const previewFormMoves = query(formSchema, ({ vault }, { chainId, factory, ...urls }) =>
  findMoves(vault.state, { ...checkNetworkUrls(urls), chainId, id: deploymentId({ chainId, contracts: { factory } }) }),
);

export const addNetworkFromForm = operation(
  formSchema.extend(confirmationFields),
  (services, { agreed, requestId, ...outline }) =>
    services.runtime.requests.run(requestId, (request) => addOutlinedNetwork(services, outline, agreed, request)),
);

export const checkNetwork = operation(
  byId.extend({ requestId: requestIdField }),
  async ({ vault, platform, runtime, jobs, memory, prove }, { id, requestId }) => {
    const deployment = id === DEVNET_ID ? await findDevnet(platform) : addedNetwork(vault.state, id).deployment;
    const account = findNetworkData(vault.state, id)?.accounts.active ?? null;
    const report = await runtime.requests.run(requestId, (request) =>
      examineNetwork({ runtime, jobs, memory }, { deployment, account, prove }, request),
    );
    if (id === vault.state.currentNetwork) memory.doubtVerdict();
    if (id === DEVNET_ID) return report;
    await vault.update((state) => {
      const added = addedNetwork(state, id);
      if (sourceId(added.deployment) === sourceId(deployment)) recordGaps(added, report);
    });
    return report;
  },
);

/** The other URLs that an update of the package has brought for its network, or null if there are none. */
export const previewNewUrls = query(byId, ({ vault: { state } }, { id }) => {
  const deployment = addedNetwork(state, id).update?.deployment;
  const urlChange = deployment && findUrlUpdate(state, id);
  return urlChange ? { urlChange, origins: originsOf(deployment) } : null;
});

export const acceptNewUrls = operation(byId.extend({ agreed: agreedField }), (services, { id, agreed }) =>
  applyUrlUpdate(services, id, agreed),
);

/** Stops the popup from asking about a network's new URLs. They stay on offer under Settings. */
export const declineNewUrls = operation(byId, ({ vault }, { id }) =>
  vault.update((state) => {
    const { update } = addedNetwork(state, id);
    if (update) update.isDeclined = true;
  }),
);

export const selectNetwork = operation(byId, (services, { id }) => moveToNetwork(services, id));

/**
 * Removes a network from the list. Its data and its last URLs stay, since an account there may have funds.
 */
export const removeNetwork = operation(byId, ({ vault }, { id }) =>
  vault.update((state) => {
    if (id === state.currentNetwork)
      throw new ExplainedError(t('You are playing on this network. Switch to another first.'));
    const data = findNetworkData(state, id);
    if (data) Object.assign(data, { lastReached: attachedDeployment(state, id), added: null });
  }),
);
