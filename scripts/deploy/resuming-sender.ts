import type { Address, Hash } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { poll } from '../../lib/base/retry';
import type { PlacedCreation } from '../../lib/chain/contracts/blueprint';
import { answerTableAbi } from '../../lib/chain/contracts/generated/abis';
import { isRpcOutage, revertName } from '../../lib/chain/node/failures';
import { maxGasOf } from '../../lib/chain/send/gas-rules';
import { type Attempt, type Intent, RevertedError } from '../../lib/chain/send/intent';
import { transact } from '../../lib/chain/send/transact';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import { creationRequest, type Sender } from '../../lib/deploy/deploy-game';
import { type DeployProgress, saveProgress } from './progress';

/** Whether the chain shows that a contract has been created. */
export async function isCreated({ reader }: Pick<Deployer, 'reader'>, { address }: PlacedCreation): Promise<boolean> {
  return Boolean(await reader.getCode({ address }));
}

/** Counts the leaves that an answer table still lacks. */
export async function leavesMissing({ reader }: Deployer, address: Address): Promise<number> {
  return Number(await reader.readContract({ address, abi: answerTableAbi, functionName: 'missingLeaves' }));
}

/**
 * Waits until the deployer has no pending transaction. An interrupted run may have left one, and its effect must be
 * seen before the remaining work is estimated.
 */
export async function awaitPending({ reader, wallet }: Deployer, signal: AbortSignal): Promise<void> {
  const { address } = wallet.account;
  async function checkNonePending(attempt: number): Promise<true | undefined> {
    const pending = await reader.getTransactionCount({ address, blockTag: 'pending' });
    if (pending <= (await reader.getTransactionCount({ address }))) return true;
    if (attempt === 1)
      console.log(`Waiting for a transaction from ${address} to be mined. If it is stuck, replace it from a wallet.`);
    signal.throwIfAborted();
    return undefined;
  }
  await poll(checkNonePending, { intervalMs: 1000 });
}

/**
 * Sends a transaction as the extension does, and names its hash if it reverts. An outage is not waited out, since the
 * operator can run the command again.
 */
export async function sendOnce(
  { reader, wallet }: Pick<Deployer, 'reader' | 'wallet'>,
  intent: Pick<Intent, 'call' | 'isDone'>,
): Promise<void> {
  let hash: Hash | undefined;
  async function record(attempt: Attempt): Promise<void> {
    hash = attempt.hash;
  }
  try {
    await transact(reader, wallet, { ...intent, record });
  } catch (cause) {
    throw cause instanceof RevertedError ? new ExplainedError(`Transaction ${hash} reverted.`, { cause }) : cause;
  }
}

/** Sends only what the chain shows to be undone, and saves the progress to `file` before each creation. */
export function resumingSender(
  deployer: Deployer,
  progress: DeployProgress,
  file: string,
  signal: AbortSignal,
): Sender {
  const { reader, wallet } = deployer;
  return {
    async create(creation, salt) {
      if (await isCreated(deployer, creation)) return;
      await sendOnce(deployer, {
        call() {
          signal.throwIfAborted();
          saveProgress(file, progress);
          return creationRequest(creation, salt);
        },
        isDone: () => isCreated(deployer, creation),
      });
      console.log(`Created ${creation.contract} at ${creation.address}`);
    },

    async load(address, leaves, offset, end) {
      const countLoaded = async (): Promise<number> => leaves.length - (await leavesMissing(deployer, address));
      const maxGas = maxGasOf(await reader.getBlock());
      let loaded = await countLoaded();
      let batchSize = end - offset;
      while (loaded < end) {
        signal.throwIfAborted();
        const batch = leaves.slice(loaded, end).slice(0, batchSize);
        const call = { address, abi: answerTableAbi, functionName: 'load', args: [BigInt(loaded), batch] } as const;
        // Each node words "too much gas" in its own way, so any refusal that is not the contract's halves the batch.
        const gas = await reader
          .estimateContractGas({ ...call, account: wallet.account.address })
          .catch((error: unknown) =>
            batchSize === 1 || isRpcOutage(error) || revertName(error) ? Promise.reject(error) : maxGas + 1n,
          );
        if (gas > maxGas && batchSize > 1) {
          batchSize = Math.ceil(batchSize / 2);
          continue;
        }
        const batchEnd = loaded + batch.length;
        await sendOnce(deployer, {
          call: () => ({ ...call, gas }),
          isDone: async () => (await countLoaded()) >= batchEnd,
        });
        loaded = batchEnd;
        console.log(`Loaded ${loaded} of ${leaves.length} leaves of the word table`);
      }
    },
  };
}
