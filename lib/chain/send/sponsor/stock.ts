// Drawing a word takes more gas than bundlers can estimate, so a sponsored start takes its word from the stock.

import type { PublicClient } from 'viem';
import { t } from '../../../base/translate';
import { factoryAbi } from '../../contracts/generated/abis';
import type { Wallet } from '../../node/clients';
import type { Call } from '../intent';
import { SponsorError } from './sponsor-error';

/** The factory's functions that draw a word when none is in stock. */
const DRAWING = ['createGame', 'createNextGame', 'joinDaily'];

/** Whether a call draws a word, in whole or from the player's deck, because the stock is empty. */
export async function drawsWord(reader: PublicClient, { address, functionName, gas }: Call): Promise<boolean> {
  // A Daily that has its word already is joined with no gas set aside for a draw.
  if (!DRAWING.includes(functionName) || gas === undefined) return false;
  return (await reader.readContract({ address, abi: factoryAbi, functionName: 'wordsInStock' })) === 0n;
}

export const noWordReady = (): SponsorError =>
  new SponsorError(t('The sponsor pays only for a prepared word, and none is ready. Try Relayed or a Challenge.'));

/**
 * Keeps a call that takes the gas of a whole draw from the sponsor. A draw from a deck takes less, and is offered.
 *
 * @throws {SponsorError} If the call draws a whole word.
 */
export async function checkNeedsNoDraw(reader: PublicClient, wallet: Wallet, call: Call, gas: bigint): Promise<void> {
  if (!(await drawsWord(reader, call))) return;
  const draw = { address: call.address, abi: factoryAbi, functionName: 'stockWord' } as const;
  if (gas >= (await reader.estimateContractGas({ ...draw, account: wallet.account.address }))) throw noWordReady();
}
