import { type Address, type Block, type PublicClient, pad, zeroAddress } from 'viem';
import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { factoryOf } from '../contracts/factory';
import { answerTableAbi } from '../contracts/generated/abis';
import type { Network } from '../node/clients';
import { isOutOfGas } from '../node/failures';
import { withMargin } from './gas-rules';
import type { Call } from './intent';

/** An arbitrary address to simulate calls from, since a simulation needs no key and no ETH. */
export const SIMULATED_PLAYER = pad('0xfe01', { size: 20 });

/** A step of a draw takes more gas than the chain allows one transaction. A chain can raise its limit, so a game keeps trying. */
export class DrawTooLargeError extends UnreachableError {
  override name = 'DrawTooLargeError';

  constructor(options?: ErrorOptions) {
    super(t('Drawing a word takes more gas than this network allows in one transaction. Tell its operator.'), options);
  }
}

/** A node's estimate for a call, and the block that it was made at. */
export interface Estimate {
  gas: bigint;
  block: Block;
}

/**
 * Estimates the gas for a call that draws a word.
 *
 * @throws {DrawTooLargeError} If the call cannot fit in a transaction.
 */
export async function estimateDraw(reader: PublicClient, account: Address, call: Call): Promise<Estimate> {
  const [gas, block] = await Promise.all([
    reader.estimateContractGas({ ...call, account }).catch((cause: unknown) => {
      throw isOutOfGas(cause) ? new DrawTooLargeError({ cause }) : cause;
    }),
    reader.getBlock(),
  ]);
  if (gas > block.gasLimit) throw new DrawTooLargeError();
  return { gas, block };
}

/** A start that is only simulated, so the nonce of its pad does not matter. */
export const simulatedStart = (
  network: Network,
  functionName: 'createGame' | 'createRelayedGame' = 'createGame',
): Call => ({ ...factoryOf(network), functionName, args: [1] });

/** The call that draws a word into the stock. */
export const stockCall = (network: Network): Call => ({ ...factoryOf(network), functionName: 'stockWord' });

/** The call that does the next step towards a new deck. */
export const makeDeckCall = (network: Network): Call => ({ ...factoryOf(network), functionName: 'makeDeck' });

/**
 * Estimates the first step of a draw, which the answer table takes from anyone. The others take about as much.
 *
 * @throws {DrawTooLargeError} If it cannot fit in a transaction.
 */
export function simulateDrawStep(reader: PublicClient, answerTable: Address): Promise<Estimate> {
  const call = { address: answerTable, abi: answerTableAbi, functionName: 'drawStep', args: [zeroAddress] };
  return estimateDraw(reader, SIMULATED_PLAYER, call);
}

/**
 * Sets the gas for a call that does much FHE work, from the node's estimate.
 *
 * @throws {DrawTooLargeError} If the call cannot fit in a transaction.
 */
export async function withDrawGas({ reader }: Network, account: Address, call: Call): Promise<Call> {
  const { gas, block } = await estimateDraw(reader, account, call);
  return { ...call, gas: withMargin(gas, block) };
}
