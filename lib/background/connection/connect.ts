import type { Address } from 'viem';
import { ExplainedError, NodeVerdictError } from '../../base/errors';
import { t } from '../../base/translate';
import { type Deployment, deploymentId, isOutdated, sourceId } from '../../chain/deployment';
import { fetchDevnetDeployment } from '../../chain/local-devnet/client';
import { DEVNET_CHAIN_ID } from '../../chain/local-devnet/constants';
import { chainReaderOf, SAME_BLOCK_MS } from '../../chain/node/clients';
import { openFheNetwork } from '../../fhe/hosts';
import { findAddedNetwork } from '../../networks/records';
import { hostnamesOf } from '../../networks/urls';
import { findSeat } from '../../play/seat';
import { ObsoleteError, type Session } from '../../play/session';
import type { Store } from '../../vault/layout';
import { accountAt, activeAccount, createPlayAccount } from '../../wallet/account';
import type { Platform } from '../platform';
import type { Services } from '../services';
import { adoptBuiltIn } from '../state/built-in';
import { enterDeployment } from '../state/earlier-games';
import type { State } from '../state/state';
import { checkPasswordIsSet } from './shell-rules';
import { verifyContracts } from './verify-contracts';

/** Makes sure that an account is active. A profile that has no account gets a play account. */
function ensureAccount({ accounts }: State): void {
  if (activeAccount(accounts)) return;
  if (accounts.list.length === 0) accounts.list.push(createPlayAccount([]));
  accounts.active = accounts.list[0]?.address ?? null;
}

/**
 * Wraps the vault so that it throws once the network is switched. Unfinished work then cannot touch the new network's
 * data.
 */
function onCurrentNetwork(vault: Store<State>): Store<State> {
  const { current } = vault.state.networks;
  function checked(state: State): State {
    if (state.networks.current !== current) throw new ObsoleteError(t('The network was switched. Try again.'));
    return state;
  }
  return {
    get state() {
      return checked(vault.state);
    },
    update: (change) => vault.update((state) => change(checked(state))),
  };
}

/**
 * Refuses a devnet that names another machine. The player knows only the devnet's own URL, and has agreed to no other.
 */
function checkStaysLocal(deployment: Deployment, devnetUrl: string): Deployment {
  const local = ['127.0.0.1', 'localhost', new URL(devnetUrl).hostname];
  const foreign = hostnamesOf(deployment).find((hostname) => !local.includes(hostname));
  if (!foreign) return deployment;
  throw new ExplainedError(
    t('The devnet names $1, which is not this machine. Start it again, or add that network under Settings.', foreign),
  );
}

/** The deployment that the devnet runs now. */
export async function findDevnet({ devnetUrl }: Pick<Platform, 'devnetUrl'>): Promise<Deployment> {
  return checkStaysLocal(await fetchDevnetDeployment(devnetUrl), devnetUrl);
}

/** See {@link Services.connect}. */
export async function connect(
  {
    platform,
    runtime,
    wallets,
    pads,
    ...services
  }: Pick<Services, 'platform' | 'vault' | 'runtime' | 'wallets' | 'pads'>,
  address?: Address,
): Promise<Session<State>> {
  await services.vault.update((state) => adoptBuiltIn(state, platform));
  const vault = onCurrentNetwork(services.vault);
  const added = findAddedNetwork(vault.state)?.deployment;
  // The password comes before the account, since a browser may keep what was stored without one on its disk.
  if (added) checkPasswordIsSet({ platform, ...services }, added);
  await vault.update(ensureAccount);
  const player = address ?? vault.state.accounts.active;
  if (!player) throw new Error('No account is active, though one was just chosen.');
  const account = accountAt(vault.state.accounts, player);
  const deployment = added ?? (await findDevnet(platform));
  // This call refuses an unknown FHE host, so it comes before the deployment is saved.
  const network = await openFheNetwork(deployment, SAME_BLOCK_MS);
  if (deployment.chainId !== DEVNET_CHAIN_ID) checkPasswordIsSet({ platform, ...services }, deployment);
  await vault.update((state) => {
    if (added && sourceId(findAddedNetwork(state)?.deployment ?? added) !== sourceId(added))
      throw new ObsoleteError(t('The network was switched. Try again.'));
    enterDeployment(state, deployment, account.address);
  });
  chainReaderOf(network.reader)?.refresh(findSeat(vault.state, deploymentId(deployment), account.address)?.height);
  if (!isOutdated(deployment)) {
    const contracts = await verifyContracts(runtime, network, !added);
    if (contracts.status === 'refused') throw new NodeVerdictError(contracts.detail);
  }
  return { vault, network, pads, player: account.address, wallet: () => wallets.walletFor(account, deployment, vault) };
}
