import { z } from 'zod';
import type { Notices } from '../base/notices';
import { addNotice } from '../base/notices';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import type { Wallet } from '../chain/node/clients';
import type { Store } from '../vault/layout';
import type { Accounts } from '../wallet/account';
import { type Account, activeAccount, selectMetaMaskAccount, sponsorOf } from '../wallet/account';
import { metaMaskWallet } from '../wallet/metamask';
import { openPlayWallet } from '../wallet/play-wallet';
import { createPortProvider, type Provider } from '../wallet/port-provider';
import type { Spending } from '../wallet/spending';
import { DialogSteps } from './dialog-steps';
import type { Platform } from './platform';
import type { RuntimeState } from './runtime-state';

interface Dependencies {
  platform: Pick<Platform, 'metaMaskId' | 'openWalletPort'>;
  vault: Store<{ accounts: Accounts; spending: Spending } & Notices>;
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

  /** `vault` must hold the state of the deployment's own network, whose spending limits apply to a play account. */
  async walletFor(account: Account, deployment: Deployment, vault: Store<{ spending: Spending }>): Promise<Wallet> {
    if (account.kind === 'metamask')
      return metaMaskWallet(this.providerFor(account.extensionId), deployment, account.address);
    const wallet = openPlayWallet({
      deployment,
      privateKey: account.privateKey,
      vault,
      waiting: this.dialogSteps,
    });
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
      const current = activeAccount(state.accounts);
      if (
        !selected ||
        current?.kind !== 'metamask' ||
        current.extensionId !== extensionId ||
        current.address === selected
      )
        return;
      selectMetaMaskAccount(state.accounts, selected, extensionId);
      addNotice(
        state,
        t('MetaMask changed account, so you now play as $1. Each account keeps its own game.', shortAddress(selected)),
      );
    });
    this.#dependencies.wake();
  }
}
