import { type Address, getContractAddress, type Hash } from 'viem';
import type { Deployer } from '../../devnet/chain/contract-deployer';
import type { Sender } from '../../devnet/chain/deploy-game';
import { creationRequest } from '../../devnet/chain/deploy-game';
import { ExplainedError } from '../../lib/base/errors';
import { sleep } from '../../lib/base/sleep';
import { answerTableAbi } from '../../lib/chain/contracts/generated/abis';
import { isRpcOutage, revertName } from '../../lib/chain/node/failures';
import { MAX_TRANSACTION_GAS } from '../../lib/chain/send/draw-gas';
import { followTransaction } from '../../lib/chain/send/follow-transaction';
import { type DeployProgress, saveProgress } from './progress';

const GRACE_MS = 30_000;

/** The contract's address, if an earlier run created it. */
export async function createdEarlier(
  { reader }: Deployer,
  progress: DeployProgress,
  ...[{ contract }, place]: Parameters<Sender['create']>
): Promise<Address | undefined> {
  const nonce = progress.version === 1 ? progress.nonces[contract] : undefined;
  const address =
    nonce === undefined ? place?.address : getContractAddress({ from: progress.terms.deployer, nonce: BigInt(nonce) });
  return address && (await reader.getCode({ address })) ? address : undefined;
}

export async function leavesMissing({ reader }: Deployer, address: Address): Promise<number> {
  return Number(await reader.readContract({ address, abi: answerTableAbi, functionName: 'missingLeaves' }));
}

/** An interrupted run may have left a transaction on its way. What it did must be seen before anything is sent. */
export async function awaitPending({ reader, wallet }: Deployer, signal: AbortSignal): Promise<void> {
  const { address } = wallet.account;
  for (let isFirst = true; ; isFirst = false) {
    const pending = await reader.getTransactionCount({ address, blockTag: 'pending' });
    if (pending <= (await reader.getTransactionCount({ address }))) return;
    if (isFirst)
      console.log(`Waiting for a transaction from ${address} to be mined. If it is stuck, replace it from a wallet.`);
    signal.throwIfAborted();
    await sleep(1000);
  }
}

/** Sends only what the chain shows to be undone, and notes each creation in `file` before sending it. */
export function resumingSender(
  deployer: Deployer,
  progress: DeployProgress,
  file: string,
  signal: AbortSignal,
): Sender {
  const { reader, wallet } = deployer;
  const { account } = wallet;

  // Each transaction is mined before the next, and a lagging node's `pending` would be too low.
  const nextNonce = (): Promise<number> => reader.getTransactionCount(account);

  async function mined(hash: Hash): Promise<void> {
    const fate = await followTransaction(reader, hash, GRACE_MS);
    if (fate !== 'success')
      throw new ExplainedError(`Transaction ${hash} ${fate === 'gone' ? 'was dropped' : 'reverted'}.`);
  }

  return {
    async create(creation, place) {
      const { contract } = creation;
      const earlier = await createdEarlier(deployer, progress, creation, place);
      if (earlier) return earlier;
      signal.throwIfAborted();
      const nonce = await nextNonce();
      if (progress.version === 1) {
        // A nonce that an earlier run noted and never used must not pass for that contract's.
        const others = Object.entries(progress.nonces).filter(([, other]) => other < nonce);
        progress.nonces = { ...Object.fromEntries(others), [contract]: nonce };
      }
      saveProgress(file, progress);
      await mined(await wallet.sendTransaction({ ...creationRequest(creation, place), nonce }));
      const address = place?.address ?? getContractAddress({ from: account.address, nonce: BigInt(nonce) });
      console.log(`Created ${contract} at ${address}`);
      return address;
    },

    async load(address, leaves, offset, end) {
      const cap = BigInt(Math.min(Number((await reader.getBlock()).gasLimit), Number(MAX_TRANSACTION_GAS)));
      let [loaded, size] = [leaves.length - (await leavesMissing(deployer, address)), end - offset];
      while (loaded < end) {
        signal.throwIfAborted();
        const batch = leaves.slice(loaded, end).slice(0, size);
        const call = {
          address,
          abi: answerTableAbi,
          functionName: 'load',
          args: [BigInt(loaded), batch],
          account,
        } as const;
        // A node words "too much gas" in its own way, so any refusal that is not the contract's halves the batch.
        const gas = await reader
          .estimateContractGas(call)
          .catch((error: unknown) =>
            size === 1 || isRpcOutage(error) || revertName(error) ? Promise.reject(error) : cap + 1n,
          );
        if (gas > cap && size > 1) {
          size = Math.ceil(size / 2);
          continue;
        }
        await mined(await wallet.writeContract({ ...call, gas, nonce: await nextNonce() }));
        loaded += batch.length;
        console.log(`Loaded ${loaded} of ${leaves.length} leaves of the word table`);
      }
    },
  };
}
