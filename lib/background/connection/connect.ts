import type { Address } from 'viem';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { type Deployment, sourceId } from '../../chain/deployment';
import { fetchDevnetDeployment } from '../../chain/local-devnet/client';
import { DEVNET_CHAIN_ID } from '../../chain/local-devnet/constants';
import { createClient } from '../../client/create-client';
import { hostOf } from '../../fhe/hosts';
import { hostnamesOf } from '../../networks/urls';
import { ObsoleteError } from '../../play/reasons';
import type { Session } from '../../play/session';
import { accountAt, activeAccount, createPlayAccount, signsUnasked } from '../../wallet/account';
import type { Platform } from '../platform';
import type { Services } from '../services';
import { adoptBuiltIn } from '../state/built-in';
import { currentStore } from '../state/current';
import { enterDeployment } from '../state/earlier-games';
import { findAddedNetwork } from '../state/network-data';
import type { NetworkData } from '../state/state';
import { checkPasswordIsSet } from './shell-rules';

/** Makes sure that an account is active. A profile that has no account gets a play account. */
function ensureAccount({ accounts }: NetworkData): void {
  if (activeAccount(accounts)) return;
  if (accounts.list.length === 0) accounts.list.push(createPlayAccount([]));
  accounts.active = accounts.list[0]?.address ?? null;
}

/**
 * Refuses a devnet that names another machine. The player knows only the devnet's own URL, and has agreed to no other.
 */
function checkStaysLocal(deployment: Deployment, devnetUrl: string): Deployment {
  const local = ['127.0.0.1', 'localhost', new URL(devnetUrl).hostname];
  const foreign = hostnamesOf(deployment).find((hostname) => !local.includes(hostname));
  if (!foreign) return deployment;
  throw new ExplainedError(
    t('The devnet names {0}, which is not this machine. Start it again, or add that network under Settings.', foreign),
  );
}

/** The deployment that the devnet runs now. */
export async function findDevnet({ devnetUrl }: Pick<Platform, 'devnetUrl'>): Promise<Deployment> {
  return checkStaysLocal(await fetchDevnetDeployment(devnetUrl), devnetUrl);
}

/** See {@link Services.connect}. */
export async function connect(
  services: Pick<Services, 'platform' | 'vault' | 'wallets' | 'memory'>,
  address?: Address,
): Promise<Session<NetworkData>> {
  const { platform, vault, wallets, memory } = services;
  await vault.update((state) => adoptBuiltIn(state, platform));
  const id = vault.state.currentNetwork;
  const store = currentStore(vault);
  const added = store.state.added?.deployment;
  // The password comes before the account, since a browser may keep what was stored without one on its disk.
  if (added) checkPasswordIsSet(services, added);
  await store.update(ensureAccount);
  const player = address ?? store.state.accounts.active;
  if (!player) throw new Error('No account is active, though one was just chosen.');
  const account = accountAt(store.state.accounts, player);

  const deployment = added ?? (await findDevnet(platform));
  // This call refuses an unknown FHE host, so it comes before the deployment is saved.
  hostOf(deployment);
  if (deployment.chainId !== DEVNET_CHAIN_ID) checkPasswordIsSet(services, deployment);
  await vault.update((state) => {
    const hasNewUrls = added && sourceId(findAddedNetwork(state)?.deployment ?? added) !== sourceId(added);
    if (state.currentNetwork !== id || hasNewUrls) throw new ObsoleteError({ code: 'network-switched' });
    enterDeployment(state, deployment, player);
  });

  return createClient({
    deployment,
    account: {
      address: player,
      signsUnasked: signsUnasked(account),
      openWallet: (network) => wallets.walletFor(account, network, store),
    },
    store,
    memory,
    provesWins: () => vault.state.settings.provesWins === true,
  }).connect();
}
