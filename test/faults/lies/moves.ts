// What a player does in the series of lies. A move has `make`, which asks for it, `isTaken`, which says whether the
// background has stored it, and `isDone`, which says whether all has gone as the player meant.

import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { expect } from 'vitest';
import { parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { findSharedGame } from '../../../lib/chain/contracts/factory';
import { writeRaceInvitation } from '../../../lib/networks/invitation';
import { secretOf } from '../../support/background';
import { codeFor, setChallenge } from '../../support/contracts/modes';
import { createRace, giveUp as giveUpBoard } from '../../support/contracts/races';
import { factoryOf } from '../../support/contracts/solo';

/** In the dictionary, and never an answer. */
const MISSES = ['books', 'cakes', 'ducks', 'fists', 'hills', 'jumps'];

/** The player's game. A node that sends old transactions later can add others, so it is found by its id. */
export function gameOf({ app }, player) {
  const games = app.seat()?.games ?? [];
  player.game = games.find(({ id }) => id === player.game)?.id ?? games[0]?.id;
  return games.find(({ id }) => id === player.game);
}

function isAsMeant(world, player) {
  const game = gameOf(world, player);
  if (!game?.address || game.move || game.awaitsRelayerSince !== null) return false;
  if (game.rows.length !== player.words.length || (game.ending?.result ?? null) !== player.result) return false;
  // A Daily is settled only after its day.
  return !game.ending || game.ending.settled || player.mode === 'daily';
}

/** Returns the invitation to a race whose creator has given up, so that it ends with the player's board. */
async function inviteToRace({ fhe, setter }) {
  const creator = await createRace(fhe, await factoryOf(fhe), setter);
  await giveUpBoard(creator);
  // Of two racers who moved in the same second, the creator would have the first turn to reveal the word.
  await fhe.travel(1);
  return writeRaceInvitation(fhe.deployment, creator.secret);
}

export async function start(world, player) {
  const { fhe } = world;
  const number = player.mode === 'challenge' && (await setChallenge(fhe, await factoryOf(fhe), world.setter, 'crane'));
  const requests = {
    solo: ['newGame', {}],
    relayed: ['newGame', { mode: 'relayed' }],
    daily: ['playDaily', {}],
    challenge: ['joinChallenge', { code: number && codeFor(fhe.deployment, number) }],
    race: ['joinRace', { name: 'Ann', text: player.mode === 'race' && (await inviteToRace(world)) }],
  };
  return {
    make: () => world.app.ask(...requests[player.mode]),
    isTaken: () => gameOf(world, player) !== undefined,
    isDone: () => isAsMeant(world, player),
  };
}

export async function guess(world, player, wins) {
  const row = player.words.length;
  const word = wins ? await secretOf(world.fhe, gameOf(world, player).address) : MISSES[row];
  player.words.push(word);
  player.result = wins ? 'won' : row === 5 ? 'lost' : null;
  return {
    make: () => world.app.ask('guess', { game: player.game, row, word }),
    isTaken: () => gameOf(world, player).move !== null || gameOf(world, player).rows.length > row,
    isDone: () => isAsMeant(world, player),
  };
}

export function giveUp(world, player) {
  player.result = 'gave-up';
  return {
    make: () => world.app.ask('giveUp', { game: player.game, row: player.words.length }),
    isTaken: () => gameOf(world, player).move !== null || gameOf(world, player).ending !== null,
    isDone: () => isAsMeant(world, player),
  };
}

/** The player confirms a quote unless it warns of its fee, and sends again only if told that the payment failed. */
export function pay(world, player) {
  const payment = { to: privateKeyToAddress(generatePrivateKey()).toLowerCase(), value: parseEther('0.5') };
  player.payments.push(payment);
  const stored = () => world.app.data().payments.findLast(({ quote }) => quote.to.toLowerCase() === payment.to);
  return {
    async make() {
      const { quote } = await world.app.ask('quoteSend', { address: player.address, to: payment.to, amount: '0.5' });
      await world.app.ask('send', { quote });
    },
    isTaken: () => stored() !== undefined,
    /** A payment that was signed on false terms cannot be mined, and the player has to stop waiting for it. */
    async giveUpWaiting() {
      await world.app.ask('dismissPayment', { payment: stored().id, wasSigned: true });
      return true;
    },
    async isDone() {
      const { outcome, isDismissed } = stored() ?? {};
      if (!outcome && !isDismissed) return false;
      const arrived = await world.fhe.chain.reader.getBalance({ address: payment.to });
      return arrived === (outcome?.kind === 'mined' ? payment.value : 0n);
    },
  };
}

/** Sets a word for a friend. Its dialog waits for the code, and the code must be that of this very word. */
export function setWord(world, player) {
  const word = MISSES[player.requests.length % MISSES.length];
  let code;
  return {
    isDialog: true,
    async make() {
      code = await world.app.ask('createChallenge', { word });
    },
    isTaken: () => code !== undefined,
    async isDone() {
      if (!code) return false;
      const game = await findSharedGame(
        world.fhe.network,
        'challenge',
        parseChallengeCode(world.fhe.deployment, code).number,
      );
      expect(await secretOf(world.fhe, game)).toBe(word);
      return true;
    },
  };
}
