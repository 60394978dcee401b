// A pledge shrinks as its game goes on, so that the budget is not kept from other players for longer than it must be.

import type { Address } from 'viem';
import { smaller } from '../../lib/base/bigints';
import { readBoard } from '../../lib/chain/contracts/board';
import { readGame } from '../../lib/chain/contracts/game';
import { holdsDeck } from '../../lib/chain/contracts/supply';
import type { Network } from '../../lib/chain/node/clients';
import { isMissingContract } from '../../lib/chain/node/failures';
import { readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { isByDay, RULES } from '../../lib/game/mode';
import { MAX_GUESSES } from '../../lib/game/word';
import { readStepGas } from '../../lib/play/step-gas';
import type { Ledger } from '../books/ledger';
import type { Hold, Pledge } from '../books/schema';
import { type Remaining, remainingGas } from './game-gas';

/** A provider's agreement to pay must have run out by this time. Their usual term is ten minutes. */
const HOLD_SECONDS = 60 * 60;

/** A Solo game counts for a week without a move, and a race lasts a week at most. */
const PLEDGE_SECONDS = 8 * 24 * 60 * 60;

/** A pledge keeps enough for the price of gas to rise by this much. */
const RISE_PERCENT = 50n;

async function readRemaining(network: Network, address: Address, player: Address): Promise<Remaining> {
  const [{ mode, word, revealed }, board, hasDeck] = await Promise.all([
    readGame(network, address),
    readBoard(network, address, player),
    holdsDeck(network, address),
  ]);
  const { wordFrom, showsWord, players } = RULES[mode];
  const isPlaying = board.status === 'playing';
  const mayMint = board.status === 'won' && !board.minted && players !== 'friends';
  return {
    draw: !word && wordFrom === 'pool',
    guesses: isPlaying ? MAX_GUESSES - board.rows.length : 0,
    ending: isPlaying || mayMint || (showsWord === 'privately' ? board.status === 'full' : !revealed),
    // The service brings a Daily's deck back itself, so it is not set aside for each of the Daily's players.
    deck: hasDeck && !isByDay(mode),
  };
}

/** Gives back the part of a pledge that its game can no longer need. */
export async function trimPledge(network: Network, { books }: Ledger, pledge: Pledge): Promise<void> {
  if (!pledge.game) return;
  const [remaining, figures] = await Promise.all([
    readRemaining(network, pledge.game, pledge.player).catch((error: unknown) =>
      // The chain has taken the start back. The pledge is kept, since the player will send the start again.
      isMissingContract(error) ? undefined : Promise.reject(error),
    ),
    readStepGas(network, true),
  ]);
  if (!remaining) return;
  const needed = (remainingGas(remaining, figures, pledge.overhead) * pledge.price * (100n + RISE_PERCENT)) / 100n;
  pledge.wei = smaller(pledge.wei, needed);
  if (needed === 0n) books.pledges = books.pledges.filter((other) => other !== pledge);
}

/** Ends the holds of operations that were never sent, the pledges of games that were left, and the places of no-shows. */
export async function dropLapsed({ reader }: Network, ledger: Ledger): Promise<void> {
  const { books, now } = ledger;
  const isLapsed = ({ purpose, madeAt }: Hold): boolean => purpose === 'players' && now > madeAt + HOLD_SECONDS;
  for (const hold of books.holds.filter(isLapsed)) {
    // A node may have kept the operation's event back. If the nonce is spent, the hold counts in full.
    const wasMined = (await readOperationNonce(reader, hold.account)) > hold.nonce;
    // The player may have asked again meanwhile.
    if (!isLapsed(hold)) continue;
    ledger.settle(hold, wasMined ? hold.wei : 0n);
    const member = books.members[hold.account];
    if (member && wasMined) member.hasPlayed = true;
    if (!wasMined)
      books.pledges = books.pledges.filter(({ player, nonce }) => player !== hold.account || nonce !== hold.nonce);
  }
  books.pledges = books.pledges.filter(({ usedAt }) => now < usedAt + PLEDGE_SECONDS);
  for (const [player, { hasPlayed }] of Object.entries(books.members))
    if (!hasPlayed && !books.holds.some(({ account }) => account === player)) delete books.members[player];
}
