import { zeroAddress } from 'viem';
import { challengeCode } from '../../../lib/chain/contracts/challenge-code';
import { CHALLENGE_SECRET_BYTES, keyOf, newSecret, signTicket } from '../../../lib/chain/contracts/ticket';
import { answersTree, dictionaryPage } from '../../../lib/chain/contracts/word-proofs';
import { lettersOf, xorPad } from '../../../lib/game/query';
import { encodeWord } from '../../../lib/game/word';
import { boardOf, finishDraw, NONCE } from './solo';

/** The values of the contracts' enum of verdicts on a game's word. */
export const Verdict = { Unchecked: 0, Fair: 1, WrongWord: 2, NotAWord: 3, Cancelled: 4 };

/** Calls a factory method that opens a board for `player`, and returns that board as {@link boardOf} does. */
export async function openBoard(fhe, factory, player, method, ...args) {
  const opened = await factory.send(player, method, ...args, NONCE);
  const [address] = await factory.read(
    'gamesOf',
    player.address,
    (await factory.read('gameCount', player.address)) - 1n,
    1,
  );
  await finishDraw(factory, address, player);
  const game = { ...(await fhe.contractAt('FHEordle', address)), factory: factory.address };
  return { ...boardOf(fhe, game, player), opened };
}

const CHALLENGE_SECRET = newSecret(CHALLENGE_SECRET_BYTES);

/** Returns the code of a Challenge that {@link setChallenge} has made, or would make. */
export const codeFor = (deployment, number) => challengeCode(deployment, { number, secret: CHALLENGE_SECRET });

/** Returns the ticket with which an account joins a Challenge that {@link setChallenge} has made. */
export const challengeTicket = (fhe, factory, { address }, secret = CHALLENGE_SECRET) =>
  signTicket({ chainId: fhe.deployment.chainId, contracts: { factory: factory.address } }, secret, address);

/** Creates a Challenge for `word`, and returns its number. */
export async function setChallenge(fhe, factory, creator, word, friend = zeroAddress) {
  const { events } = await factory.send(
    creator,
    'createChallenge',
    await fhe.encrypt(creator, 'uint32', encodeWord(word), factory.address),
    friend,
    keyOf(CHALLENGE_SECRET),
  );
  const game = await fhe.contractAt('FHEordle', events.find(({ eventName }) => eventName === 'GameCreated').args.game);
  return (await game.read('getGame')).terms.number;
}

/** Submits any word for a Relayed game, so that a test can act as an honest relayer or a cheating one. */
export const submitWord = async (fhe, game, word, sender = fhe.relayer) =>
  game.send(sender, 'submitWord', await fhe.encrypt(sender, 'uint32', encodeWord(word), game.factory));

/** Returns the arguments of `checkProof` for a revealed game. */
export async function relayerProof(fhe, game, answers) {
  const handles = await game.read('getGame');
  const index = await fhe.network.fhe.decryptSigned(handles.index);
  const word = await fhe.network.fhe.decryptSigned(handles.word);
  return [index, word, encodeWord(answers[index.value]), answersTree(answers).proofAt(Number(index.value))];
}

/** Returns the proofs that `mint` takes for a board: one for each row before the claimed win. */
export async function guessProofs(fhe, { game, player }) {
  const { rows, winningRow } = await game.read('getBoard', player.address);
  const pads = await Promise.all(rows.slice(0, winningRow).map((row) => fhe.signedByPermit(player, row.pad)));
  return pads.map((pad, row) => ({
    pad,
    page: dictionaryPage(lettersOf(xorPad(rows[row].paddedGuess, pad.value)) ?? 0),
  }));
}

/** Guesses `word`, and claims the win. */
export async function win(board, word) {
  await board.guess(word);
  const row = (await board.game.read('getBoard', board.player.address)).rows.length - 1;
  await board.game.send(board.player, 'claimWin', row, await board.signedColours(row));
}
