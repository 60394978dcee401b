import { type Address, type Block, type PublicClient, pad } from 'viem';
import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { factoryOf } from '../contracts/factory';
import { readSupply } from '../contracts/supply';
import type { Network } from '../node/clients';
import { isOutOfGas } from '../node/failures';
import { readFees } from './fees';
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
 * Estimates a plain draw. That is a Solo start if no word is prepared, and otherwise the drawing of a word for the
 * stock.
 *
 * @throws {DrawTooLargeError} If it cannot fit in a transaction.
 */
export async function simulateDraw(network: Network): Promise<Estimate> {
  const { next } = await readSupply(network);
  const call = next === 'draw' ? simulatedStart(network) : stockCall(network);
  return estimateDraw(network.reader, SIMULATED_PLAYER, call);
}

/**
 * Sets the gas for a call that gives a new game its word. Someone else may take the last prepared word first, so the
 * gas also covers a plain draw, as far as the chain allows and if the account can pay for one.
 *
 * @throws {DrawTooLargeError} If the call cannot fit in a transaction.
 */
export async function withDrawGas(network: Network, account: Address, call: Call): Promise<Call> {
  const { reader } = network;
  const [{ gas, block }, { next }] = await Promise.all([estimateDraw(reader, account, call), readSupply(network)]);
  if (next === 'draw') return { ...call, gas: withMargin(gas, block), drawsWord: true };

  const [reserve, balance, { maxFeePerGas }] = await Promise.all([
    estimateDraw(reader, account, stockCall(network)).then(
      (draw) => draw.gas,
      // A prepared word can still be played where no draw fits.
      (error: unknown) => (error instanceof DrawTooLargeError ? 0n : Promise.reject(error)),
    ),
    reader.getBalance({ address: account }),
    readFees(reader),
  ]);
  const withReserve = withMargin(gas, block, reserve);
  // The fee may rise before the transaction is signed, and a rollup charges for data too.
  const canAffordReserve = 2n * withReserve * maxFeePerGas <= balance;
  return { ...call, gas: canAffordReserve ? withReserve : withMargin(gas, block) };
}
