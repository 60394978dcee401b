import {
  type Address,
  BaseError,
  createPublicClient,
  createWalletClient,
  custom,
  http,
  type PublicClient,
  parseEther,
} from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { retry } from '../../lib/base/retry';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { chainOf } from '../../lib/chain/node/clients';
import { confirm, type Deployer } from '../../lib/deploy/contract-deployer';
import type { HostName } from '../../lib/fhe/host-name';
import type { LocalChain } from '../chain/local-chain';
import type { Provider } from '../chain/node';
import { DEVELOPMENT_ACCOUNT } from './process';

const FAUCET_BALANCE = parseEther('10');

const MAX_TRANSFER_ATTEMPTS = 20;
const TRANSFER_RETRY_MS = 100;

/**
 * geth can give one nonce to two transfers that are sent at the same moment. It then refuses the second transfer, which
 * is safe to send again.
 */
function retryIfNonceWasTaken(error: unknown, failures: number): number {
  const wasTaken = error instanceof BaseError && error.details === 'replacement transaction underpriced';
  if (!wasTaken || failures >= MAX_TRANSFER_ATTEMPTS) throw error;
  return TRANSFER_RETRY_MS;
}

/**
 * Opens geth's development chain at `url`. geth cannot be told to set a balance, so the faucet makes transfers from the
 * development account, which geth itself signs for.
 */
export function openGethChain(url: string, host: HostName): LocalChain {
  const chain = chainOf({ chainId: DEVNET_CHAIN_ID, name: 'geth', urls: { rpc: url } });
  const reader: PublicClient = createPublicClient({ chain, transport: http(), cacheTime: 0, pollingInterval: 200 });
  const provider = { request: reader.request } as Provider;
  const transport = custom(provider, { retryCount: 0 });
  const faucet = createWalletClient({ account: DEVELOPMENT_ACCOUNT, chain, transport });

  async function fund(address: Address): Promise<void> {
    const value = FAUCET_BALANCE - (await reader.getBalance({ address }));
    if (value <= 0n) return;
    const hash = await retry(() => faucet.sendTransaction({ to: address, value }), retryIfNonceWasTaken);
    await confirm({ reader }, hash);
  }

  async function createAccount(): Promise<Deployer> {
    const account = privateKeyToAccount(generatePrivateKey());
    await fund(account.address);
    return { reader, host, wallet: createWalletClient({ account, chain, transport }) };
  }

  return { provider, reader, fund, createAccount };
}
