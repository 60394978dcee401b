import { privateKeyToAccount } from 'viem/accounts';
import { z } from 'zod';
import { addNotice } from '../base/notices';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import { addressSchema } from '../chain/hex';
import type { Network, Wallet } from '../chain/node/clients';
import type { Store } from '../vault/layout';
import { type Account, activeAccount, selectMetaMaskAccount, sponsorOf } from '../wallet/account';
import { metaMaskWallet } from '../wallet/metamask';
import { openPlayWallet } from '../wallet/play-wallet';
import { createPortProvider, type Provider } from '../wallet/port-provider';
import { DialogSteps } from './dialog-steps';
import type { Platform } from './platform';
import type { RuntimeState } from './runtime-state';
import { currentData } from './state/current';
import type { NetworkData, State } from './state/state';

interface Dependencies {
  platform: Pick<Platform, 'metaMaskId' | 'openWalletPort'>;
  vault: Store<State>;
  runtime: RuntimeState;
  wake(): void;
}

/** Gives each account a way to sign, and keeps one connection to each wallet extension. */
export class Wallets {
  readonly dialogSteps: DialogSteps;
  readonly #dependencies: Dependencies;
  readonly #providers = new Map<string, Provider>();

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.dialogSteps = new DialogSteps(dependencies.runtime, dependencies.vault);
  }

  /** `store` must hold the network's own data, whose spending limits apply to a play account. */
  async walletFor(account: Account, network: Network, store: Store<NetworkData>): Promise<Wallet> {
    const { deployment } = network;
    if (account.kind === 'metamask')
      return metaMaskWallet(this.providerFor(account.extensionId), deployment, account.address);
    const key = privateKeyToAccount(account.privateKey);
    const wallet = openPlayWallet({ network, key, store, waiting: this.dialogSteps });
    return Object.assign(wallet, { sponsor: sponsorOf(account, deployment) });
  }

  /** `extensionId` is null for the MetaMask in this browser's store. */
  providerFor(extensionId: string | null): Provider {
    const { platform } = this.#dependencies;
    const id = extensionId ?? platform.metaMaskId;
    const provider =
      this.#providers.get(id) ??
      createPortProvider(
        () => platform.openWalletPort(id),
        (method, params) => {
          // A failure is ignored, since the account is checked again before the next signature.
          if (method === 'metamask_accountsChanged')
            this.#followAccountChange(extensionId, params).catch(() => undefined);
        },
      );
    this.#providers.set(id, provider);
    return provider;
  }

  /** While a MetaMask account plays, the game follows the account that is selected there. */
  async #followAccountChange(extensionId: string | null, params: unknown): Promise<void> {
    const [selected] = z.array(addressSchema).parse(params);
    await this.#dependencies.vault.update((state) => {
      const current = activeAccount(currentData(state).accounts);
      if (
        !selected ||
        current?.kind !== 'metamask' ||
        current.extensionId !== extensionId ||
        current.address === selected
      )
        return;
      selectMetaMaskAccount(currentData(state).accounts, selected, extensionId);
      addNotice(
        state,
        t('MetaMask changed account, so you now play as {0}. Each account keeps its own game.', shortAddress(selected)),
      );
    });
    this.#dependencies.wake();
  }
}
