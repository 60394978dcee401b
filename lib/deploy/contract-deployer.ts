import { type Address, getAddress, type Hash, type PublicClient, type TransactionReceipt } from 'viem';
import type { Wallet } from '../chain/node/clients';
import type { HostName } from '../fhe/host-name';
import { type Artifact, readArtifact } from './builds';

/** An account that can deploy, and its view of the chain. */
export interface Deployer {
  reader: PublicClient;
  wallet: Wallet;
  /** The FHE host whose build of the contracts is deployed. */
  host: HostName;
}

/** Waits for a transaction, and throws if it reverted. */
export async function confirm({ reader }: Pick<Deployer, 'reader'>, hash: Hash): Promise<TransactionReceipt> {
  const receipt = await reader.waitForTransactionReceipt({ hash });
  if (receipt.status !== 'success') throw new Error(`Transaction ${hash} reverted.`);
  return receipt;
}

/** Deploys a compiled contract, and returns its address. */
export async function deployArtifact(
  deployer: Deployer,
  { abi, bytecode }: Artifact,
  args: unknown[] = [],
): Promise<Address> {
  const { contractAddress } = await confirm(deployer, await deployer.wallet.deployContract({ abi, bytecode, args }));
  if (!contractAddress) throw new Error('A deployment made no contract.');
  return getAddress(contractAddress);
}

/** Deploys one of this project's contracts by name. */
export const deployContract = (deployer: Deployer, contract: string, args?: unknown[]): Promise<Address> =>
  deployArtifact(deployer, readArtifact(contract, deployer.host), args);
