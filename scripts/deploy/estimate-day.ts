// What a day costs an operator who sponsors every player. Each plays one Solo game, which is the dearest kind.

import { formatEther } from 'viem';
import { larger } from '../../lib/base/bigints';
import { type GasFigures, guessesGas } from '../../lib/fhe/gas';
import { formatAmount } from '../../lib/wallet/amount';
import { roundUp } from '../../lib/wallet/wei';
import { FEE_FACTOR, wholeGameGas } from '../../service/sponsor/game-gas';

/** This share of the players leave their game halfway, and it then holds its deck for a week. */
export const WALK_AWAY_SHARE = 0.15;

/** Sponsoring adds this much to each operation, and a game that is won in four takes this many. */
const OPERATION_GAS = 90_000;
const OPERATIONS_PER_GAME = 8;

/** A start sets aside all that its game could cost, at twice the price. So a budget needs room beyond what is spent. */
const BUDGET_FACTOR = 2n;

/** The gas of a day's games, and that of the decks which a day adds in the first week. */
export function gasOfDay(players: number, figures: GasFigures): { games: bigint; newDecks: bigint } {
  const { preparedStart, proof, dealing, deck } = figures;
  const moves = guessesGas(figures) + proof + OPERATIONS_PER_GAME * OPERATION_GAS;
  // Every game's deck is dealt again in the end, by its player or by the service.
  const game = preparedStart + dealing + (1 - WALK_AWAY_SHARE / 2) * moves;
  return { games: BigInt(Math.ceil(players * game)), newDecks: BigInt(Math.ceil(players * WALK_AWAY_SHARE * deck)) };
}

/** A daily budget for `fheordle serve`, in wei. It is enough for the first week too. */
export function budgetFor(players: number, figures: GasFigures, price: bigint): bigint {
  const { games, newDecks } = gasOfDay(players, figures);
  // One player's share is a quarter, and must have room for a game or two.
  const least = 8n * FEE_FACTOR * wholeGameGas(figures);
  return roundUp(larger(BUDGET_FACTOR * (games + newDecks), least) * price);
}

/** Says what a day costs at a price of gas, and which budget to give. */
export function describeDay(players: number, figures: GasFigures, price: bigint): string {
  const { games, newDecks } = gasOfDay(players, figures);
  const ether = (gas: bigint): string => formatEther(roundUp(gas * price));
  return [
    `A day of ${players} sponsored Solo games: ${games.toLocaleString('en')} gas, ${ether(games)} ETH, before the provider's own fee`,
    `In the first week, new decks add ${ether(newDecks)} ETH a day, since a game that is left holds its deck that long`,
    `Give "serve" --budget ${formatAmount(budgetFor(players, figures, price))}`,
  ].join('\n');
}
