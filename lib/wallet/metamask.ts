import { type Address, createWalletClient, custom, getAddress, type Transport, type WalletClient } from 'viem';
import { ExplainedError } from '../base/errors';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';
import { CLIENT_OPTIONS, chainOf, type Wallet } from '../chain/node/clients';
import { hasCode } from '../chain/node/failures';
import type { Provider } from './port-provider';

const UNKNOWN_CHAIN = 4902;
const PROMPT_ALREADY_OPEN = -32002;

const transportOf = (provider: Provider): Transport => custom(provider, { retryCount: 0 });

/**
 * The accounts that MetaMask lets us use. MetaMask prompts if it is locked or not yet connected, or if `isWanted`
 * rejects its accounts.
 */
async function unlockedAccounts(client: WalletClient, isWanted: (known: Address[]) => boolean): Promise<Address[]> {
  try {
    let known = await client.getAddresses();
    if (known.length > 0 && !isWanted(known)) {
      // MetaMask reports only connected accounts, and only this prompt lets the player connect another.
      await client.requestPermissions({ eth_accounts: {} });
      known = await client.getAddresses();
    }
    return (known.length > 0 ? known : await client.requestAddresses()).map((address) => getAddress(address));
  } catch (cause) {
    if (!hasCode(cause, PROMPT_ALREADY_OPEN)) throw cause;
    throw new ExplainedError(t('MetaMask is locked, or has a prompt waiting. Open it and answer, then try again.'), {
      cause,
    });
  }
}

async function joinChain(client: WalletClient, deployment: Deployment): Promise<void> {
  const chain = chainOf(deployment);
  if ((await client.getChainId()) === chain.id) return;
  try {
    await client.switchChain(chain);
  } catch (error) {
    if (!hasCode(error, UNKNOWN_CHAIN)) throw error;
    await client.addChain({ chain });
    if ((await client.getChainId()) !== chain.id) await client.switchChain(chain);
  }
}

/**
 * Connects to MetaMask, puts it on the deployment's chain, and returns its selected account. If that account is in
 * `alreadyAdded`, MetaMask first asks the player to connect another.
 */
export async function connectMetaMask(
  provider: Provider,
  deployment: Deployment,
  alreadyAdded: readonly Address[] = [],
): Promise<Address> {
  const client = createWalletClient({ ...CLIENT_OPTIONS, transport: transportOf(provider) });
  const [address] = await unlockedAccounts(client, ([selected]) => !alreadyAdded.some((one) => one === selected));
  if (!address)
    throw new ExplainedError(t('MetaMask offered no account. Create or connect one there, then try again.'));
  await joinChain(client, deployment);
  return address;
}

/** A wallet for one MetaMask account. Account and chain are checked each time: the user can change either. */
export async function metaMaskWallet(provider: Provider, deployment: Deployment, account: Address): Promise<Wallet> {
  const client = createWalletClient({ ...CLIENT_OPTIONS, transport: transportOf(provider) });
  if (!(await unlockedAccounts(client, () => true)).includes(account)) {
    throw new ExplainedError(
      t(
        'MetaMask is on another account. Select {0} there or, under Settings, connect it again. Then try again.',
        shortAddress(account),
      ),
    );
  }
  await joinChain(client, deployment);
  return createWalletClient({
    ...CLIENT_OPTIONS,
    account,
    chain: chainOf(deployment),
    transport: transportOf(provider),
  });
}
