import { type Address, getAddress, type Hash, type PublicClient, type TransactionReceipt } from 'viem';
import type { Wallet } from '../../lib/chain/clients';
import type { HostName } from '../../lib/fhe/host-name';
import { readArtifact } from './builds';

/** An account that can deploy, and its view of the chain. */
export interface Deployer {
  reader: PublicClient;
  wallet: Wallet;
  /** Whose build of the contracts it deploys. */
  host: HostName;
}

/** Waits for a transaction, and throws if it reverted. */
export async function confirm({ reader }: Pick<Deployer, 'reader'>, hash: Hash): Promise<TransactionReceipt> {
  const receipt = await reader.waitForTransactionReceipt({ hash });
  if (receipt.status !== 'success') throw new Error(`Transaction ${hash} reverted.`);
  return receipt;
}

/** Deploys a compiled contract by name. */
export async function deployContract(deployer: Deployer, contract: string, args: unknown[] = []): Promise<Address> {
  const hash = await deployer.wallet.deployContract({ ...readArtifact(contract, deployer.host), args });
  const { contractAddress } = await confirm(deployer, hash);
  if (!contractAddress) throw new Error(`Deploying ${contract} made no contract.`);
  return getAddress(contractAddress);
}
