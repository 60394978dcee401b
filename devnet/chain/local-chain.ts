import {
  type Address,
  createPublicClient,
  createWalletClient,
  custom,
  defineChain,
  type PublicClient,
  parseEther,
  toHex,
} from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../lib/chain/devnet';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe-v1/task-manager';
import { createSigners, type Signers } from '../cofhe-v1/signers';
import type { Secrets } from '../storage/saved-network';
import { type Deployer, deployContract } from './contract-deployer';
import { compileContracts } from './hardhat';
import { catchUpClock, withJournal } from './journal';
import { type Provider, startNode } from './node';

const FAUCET_BALANCE = parseEther('10');

const chain = defineChain({
  id: DEVNET_CHAIN_ID,
  name: DEVNET_NAME,
  nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
  rpcUrls: { default: { http: [] } },
});

/** A Hardhat chain in this process, with the CoFHE host contracts on it. */
export interface LocalChain {
  /** Unfiltered: it can rewrite any state, so it must never be served. */
  provider: Provider;
  reader: PublicClient;
  acl: Address;
  signers: Signers;
  /** Tops an account up to 10 ETH. */
  fund(account: Address): Promise<void>;
  /** A new, funded account. */
  createAccount(): Promise<Deployer>;
}

export interface ChainSettings {
  secrets: Secrets;
  /** The folder of the chain's journal, if it has one. */
  journal?: string;
  /** Where the ACL is, if the journal has installed it. */
  acl?: Address;
  signal?: AbortSignal;
}

/** Starts a chain, with the TaskManager and the ACL installed. */
export async function startLocalChain({ secrets, journal, signal, ...settings }: ChainSettings): Promise<LocalChain> {
  await compileContracts();
  const node = await startNode();
  const provider = journal ? await withJournal(node, journal, signal) : node;
  await catchUpClock(provider);
  const transport = custom(provider, { retryCount: 0 });
  const reader: PublicClient = createPublicClient({ chain, transport, cacheTime: 0, pollingInterval: 50 });

  async function fund(address: Address): Promise<void> {
    if ((await reader.getBalance({ address })) >= FAUCET_BALANCE) return;
    await provider.request({ method: 'hardhat_setBalance', params: [address, toHex(FAUCET_BALANCE)] });
  }

  async function createAccount(): Promise<Deployer> {
    const account = privateKeyToAccount(generatePrivateKey());
    await fund(account.address);
    return { reader, wallet: createWalletClient({ account, chain, transport }) };
  }

  const signers = createSigners(secrets);
  if (settings.acl) return { provider, reader, acl: settings.acl, signers, fund, createAccount };

  // A random deployer gives each new chain its own ACL address. Permits are signed for that address,
  // so one that was revoked on an earlier chain cannot come back to life on this one.
  const deployer = await createAccount();
  const acl = await deployContract(deployer, 'ACL');
  const taskManager = await deployContract(deployer, 'TaskManager', [acl, signers.verifier, signers.decryption]);
  const code = await reader.getCode({ address: taskManager });
  await provider.request({ method: 'hardhat_setCode', params: [TASK_MANAGER_ADDRESS, code] });
  return { provider, reader, acl, signers, fund, createAccount };
}
