import { type Address, type Block, type PublicClient, pad } from 'viem';
import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { factoryOf } from '../contracts/factory';
import type { Network } from '../node/clients';
import { isOutOfGas } from '../node/failures';
import { withMargin } from './gas-rules';
import type { Call } from './intent';

/** An arbitrary address to simulate calls from, since a simulation needs no key and no ETH. */
export const SIMULATED_PLAYER = pad('0xfe01', { size: 20 });

/** A draw takes more gas than the chain allows one transaction. A chain can raise its limit, so a game keeps trying. */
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

/** The call that draws a word into the stock. */
export const stockCall = (network: Network): Call => ({ ...factoryOf(network), functionName: 'stockWord' });

const hasStock = async (network: Network): Promise<boolean> =>
  (await network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' })) > 0n;

/**
 * Estimates the largest draw that can be simulated now. That is a Solo start if the stock is empty, and otherwise the
 * drawing of one more word for the stock.
 *
 * @throws {DrawTooLargeError} If it cannot fit in a transaction.
 */
export async function simulateDraw(network: Network): Promise<Estimate> {
  const call = (await hasStock(network)) ? stockCall(network) : { ...factoryOf(network), functionName: 'createGame' };
  return estimateDraw(network.reader, SIMULATED_PLAYER, call);
}

/**
 * Sets the gas for a call that may draw a word. Someone else may take the last word in stock first, so the gas also
 * covers a draw, as far as the chain allows.
 *
 * @throws {DrawTooLargeError} If the call cannot fit in a transaction.
 */
export async function withDrawGas(network: Network, account: Address, call: Call): Promise<Call> {
  const { reader } = network;
  const [{ gas, block }, isStocked] = await Promise.all([estimateDraw(reader, account, call), hasStock(network)]);
  // With an empty stock, the call's own estimate includes the draw already.
  if (!isStocked) return { ...call, gas: withMargin(gas, block) };
  const reserve = await estimateDraw(reader, account, stockCall(network)).then(
    (draw) => draw.gas,
    // A word from the stock can still be played where no draw fits.
    (error: unknown) => (error instanceof DrawTooLargeError ? 0n : Promise.reject(error)),
  );
  return { ...call, gas: withMargin(gas, block, reserve) };
}
