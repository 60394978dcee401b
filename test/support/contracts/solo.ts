import { randomInt } from 'node:crypto';
import { deployGame } from '../../../devnet/chain/deploy-game';
import { decodeColours } from '../../../lib/game/colours';
import { encodeWord } from '../../../lib/game/word';
import { pattern } from '../words';

/** Returns the devnet's factory or, given `answers`, deploys a new one that draws only from those. */
export async function factoryOf(fhe, answers = undefined, circuits = undefined) {
  const { factory } = answers
    ? await deployGame(await fhe.createAccount(), answers, fhe.relayer.address, circuits)
    : fhe.deployment.contracts;
  return fhe.contractAt('FHEordleFactory', factory);
}

/** Returns functions with which `player` guesses in a game and reads the colours. */
export function boardOf(fhe, game, player, factory = undefined) {
  async function sendPacked(packed, sender = player) {
    const pad = randomInt(2 ** 32);
    return game.send(
      sender,
      'guessWord',
      await fhe.encrypt(sender, 'uint32', pad, factory?.address),
      (packed ^ pad) >>> 0,
    );
  }
  return {
    game,
    player,
    sendPacked,
    guess: (word, sender = player) => sendPacked(encodeWord(word), sender),
    colours: async (row) =>
      pattern(decodeColours(Number(await fhe.readByPermit(player, await game.read('getGuess', player.address, row))))),
    signedColours: async (row) =>
      (await fhe.signedByPermit(player, await game.read('getGuess', player.address, row))).signature,
  };
}

/** Creates a Solo game for an account, by default a new one. Returns its board, and the receipt as `created`. */
export async function startSolo(fhe, factory, account = undefined) {
  const player = account ?? (await fhe.createAccount());
  const created = await factory.send(player, 'createGame');
  const { args } = created.events.find(({ eventName }) => eventName === 'GameCreated');
  return { ...boardOf(fhe, await fhe.contractAt('FHEordle', args.game), player, factory), created };
}
