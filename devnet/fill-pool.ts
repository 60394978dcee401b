import type { Address } from 'viem';
import { factoryAbi } from '../lib/chain/contracts/generated/abis';
import { maxGasOf } from '../lib/chain/send/gas-rules';
import { confirm, type Deployer } from '../lib/deploy/contract-deployer';

/** Makes decks until a factory's pool has `decks` of them, on a chain that nothing can interrupt. */
export async function fillPool(account: Deployer, address: Address, decks: number): Promise<void> {
  const { reader, wallet } = account;
  const factory = { address, abi: factoryAbi };
  const gas = maxGasOf(await reader.getBlock());
  while ((await reader.readContract({ ...factory, functionName: 'getPool' })).decks < decks)
    await confirm(account, await wallet.writeContract({ ...factory, functionName: 'makeDeck', gas }));
}
