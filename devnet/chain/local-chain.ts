import {
  type Address,
  createPublicClient,
  createWalletClient,
  custom,
  type PublicClient,
  parseEther,
  toHex,
} from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { nowInSeconds } from '../../lib/base/clock';
import { CREATE2_PROXY } from '../../lib/chain/contracts/blueprint';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../lib/chain/local-devnet/constants';
import { chainOf } from '../../lib/chain/node/clients';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import type { HostName } from '../../lib/fhe/host-name';
import type { Provider } from './node';

/** The deterministic deployment proxy's code, as public chains have it. */
const CREATE2_PROXY_CODE =
  '0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe03601600081602082378035828234f58015156039578182fd5b8082525050506014600cf3';

const FAUCET_BALANCE = parseEther('10');

const chain = chainOf({ chainId: DEVNET_CHAIN_ID, name: DEVNET_NAME, urls: { rpc: '' } });

/** A chain that runs in this process. */
export interface LocalChain {
  /** The node's unfiltered provider. It can rewrite any state, so it must never be served to clients. */
  provider: Provider;
  reader: PublicClient;

  /** Tops an account up to 10 ETH. */
  fund(account: Address): Promise<void>;
  /** Creates an account and funds it. */
  createAccount(): Promise<Deployer>;
}

/**
 * Advances a node to the current time, and adds a faucet and the CREATE2 proxy. The accounts that it creates deploy the
 * contracts that were compiled for `host`.
 */
export async function openLocalChain(provider: Provider, host: HostName): Promise<LocalChain> {
  const transport = custom(provider, { retryCount: 0 });
  const reader: PublicClient = createPublicClient({ chain, transport, cacheTime: 0, pollingInterval: 50 });
  const { timestamp } = await reader.getBlock();
  await provider.request({ method: 'evm_mine', params: [Math.max(nowInSeconds(), Number(timestamp))] });

  if (!(await reader.getCode({ address: CREATE2_PROXY })))
    await provider.request({ method: 'hardhat_setCode', params: [CREATE2_PROXY, CREATE2_PROXY_CODE] });

  async function fund(address: Address): Promise<void> {
    if ((await reader.getBalance({ address })) >= FAUCET_BALANCE) return;
    await provider.request({ method: 'hardhat_setBalance', params: [address, toHex(FAUCET_BALANCE)] });
  }

  async function createAccount(): Promise<Deployer> {
    const account = privateKeyToAccount(generatePrivateKey());
    await fund(account.address);
    return { reader, host, wallet: createWalletClient({ account, chain, transport }) };
  }

  return { provider, reader, fund, createAccount };
}
