import {
  type Account,
  type Address,
  type Chain,
  getAddress,
  type Hash,
  type PublicClient,
  type TransactionReceipt,
  type Transport,
  type WalletClient,
} from 'viem';
import { readArtifact } from './hardhat';

/** An account that can deploy, and its view of the chain. */
export interface Deployer {
  reader: PublicClient;
  wallet: WalletClient<Transport, Chain, Account>;
}

/** Waits for a transaction, and throws if it reverted. */
export async function confirm({ reader }: Deployer, hash: Hash): Promise<TransactionReceipt> {
  const receipt = await reader.waitForTransactionReceipt({ hash });
  if (receipt.status !== 'success') throw new Error(`Transaction ${hash} reverted.`);
  return receipt;
}

/** Deploys a compiled contract by name. */
export async function deployContract(deployer: Deployer, contract: string, args: unknown[] = []): Promise<Address> {
  const hash = await deployer.wallet.deployContract({ ...(await readArtifact(contract)), args });
  const { contractAddress } = await confirm(deployer, hash);
  if (!contractAddress) throw new Error(`Deploying ${contract} made no contract.`);
  return getAddress(contractAddress);
}
