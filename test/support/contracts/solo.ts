import { deployGame } from '../../../lib/deploy/deploy-game';
import { queryOf, readRow, xorPad } from '../../../lib/game/query';
import { pattern } from '../words';

/** Returns the devnet's factory or, given `answers`, deploys a new one that draws only from those. */
export async function factoryOf(fhe, answers = undefined, circuits = undefined) {
  const { factory } = answers
    ? await deployGame(await fhe.createAccount(), answers, fhe.relayer.address, circuits)
    : fhe.deployment.contracts;
  return fhe.contractAt('FHEordleFactory', factory);
}

/** The nonce of every pad in these tests. The contract deals a fresh pad whatever the nonce is. */
export const NONCE = 0x123456789abc;

/** The result of a guess that shares no letter with the word. It has all ten flags. */
export const ALL_ABSENT = (0x108421n << 4n) | (0x108421n << 107n);

/** Returns the handles of a board's secrets: each row's pad and result, and then any pad for the next guess. */
export const secretsOf = ({ rows, pad }) =>
  [...rows.flatMap((row) => [row.pad, row.result]), pad.handle].filter((handle) => BigInt(handle) !== 0n);

/** Returns functions with which `player` guesses in a game and reads the colours. */
export function boardOf(fhe, game, player) {
  const read = (account = player) => game.read('getBoard', account.address);
  /** Returns the arguments of `guessWord` for a query. An account with no pad names none. */
  async function padQuery(query, sender = player) {
    const { handle } = (await read(sender)).pad;
    return [handle, xorPad(query, BigInt(handle) === 0n ? 0n : await fhe.readRaw(handle)), NONCE];
  }
  const sendQuery = async (query, sender = player) =>
    game.send(sender, 'guessWord', ...(await padQuery(query, sender)));
  async function row(index) {
    const { pad, paddedGuess, result } = (await read()).rows[index];
    return readRow(xorPad(paddedGuess, await fhe.readByPermit(player, pad)), await fhe.readByPermit(player, result));
  }
  return {
    game,
    player,
    read,
    padQuery,
    sendQuery,
    row,
    guess: (word, sender = player) => sendQuery(queryOf(word), sender),
    colours: async (index) => pattern((await row(index)).colours),
    signedColours: async (index) =>
      (await fhe.signedByPermit(player, await game.read('getGuess', player.address, index))).signature,
  };
}

/** Takes any steps that a game's draw has left, and returns their receipts. */
export async function finishDraw(factory, game, account) {
  const receipts = [];
  for (let { stepsLeft } = await factory.read('getDraw', game); stepsLeft > 0; stepsLeft--)
    receipts.push(await factory.send(account, 'drawWord', game, stepsLeft));
  return receipts;
}

/**
 * Creates a Solo game for an account, by default a new one, and draws its word if none was ready. Returns its board, with
 * the receipts as `created` and `drawn`.
 */
export async function startSolo(fhe, factory, account = undefined) {
  const player = account ?? (await fhe.createAccount());
  const created = await factory.send(player, 'createGame', NONCE);
  const { args } = created.events.find(({ eventName }) => eventName === 'GameCreated');
  const drawn = await finishDraw(factory, args.game, player);
  return { ...boardOf(fhe, await fhe.contractAt('FHEordle', args.game), player), created, drawn };
}
