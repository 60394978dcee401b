import { Mutex } from 'async-mutex';
import type { Address } from 'viem';
import { factoryAbi } from '../lib/chain/contracts/generated/abis';
import { maxGasOf } from '../lib/chain/send/gas-rules';
import { confirm } from './chain/contract-deployer';
import type { LocalChain } from './chain/local-chain';

/**
 * Returns a function that draws a word ahead if the factory has none in stock. On ciphertexts a draw takes minutes, so
 * it is done while the previous game is played.
 */
export function createWordStock(chain: LocalChain, factory: Address): () => Promise<void> {
  const mutex = new Mutex();
  const contract = { address: factory, abi: factoryAbi } as const;
  return () =>
    mutex.runExclusive(async () => {
      if ((await chain.reader.readContract({ ...contract, functionName: 'wordsInStock' })) > 0n) return;
      const account = await chain.createAccount();
      const gas = maxGasOf(await chain.reader.getBlock());
      await confirm(account, await account.wallet.writeContract({ ...contract, functionName: 'stockWord', gas }));
    });
}
