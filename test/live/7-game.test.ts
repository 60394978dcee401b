import { randomInt } from 'node:crypto';
import { parseEventLogs } from 'viem';
import { expect, test } from 'vitest';
import { readBoard } from '../../lib/chain/contracts/board';
import { factoryOf } from '../../lib/chain/contracts/factory';
import { readGame } from '../../lib/chain/contracts/game';
import { factoryAbi, gameAbi } from '../../lib/chain/contracts/generated/abis';
import { readDraw } from '../../lib/chain/contracts/supply';
import { dictionaryPage } from '../../lib/chain/contracts/word-proofs';
import { withDrawGas } from '../../lib/chain/send/draw-gas';
import { isWinning, score } from '../../lib/game/colours';
import { ANSWERS } from '../../lib/game/generated/answers';
import { lettersOf, queryOf, xorPad } from '../../lib/game/query';
import { likeliestGuess, stillPossible } from '../../lib/game/solver';
import { decodeWord, MAX_GUESSES } from '../../lib/game/word';
import { unsealRows } from '../../lib/play/rows';
import { withStartGas } from '../../lib/play/start-gas';
import { network, permitOf, player, send, signed, wallet } from './network';

const newNonce = () => randomInt(2 ** 47);

/** A real network may take minutes over the draw. */
const DRAW_MS = 15 * 60_000;

test('a Solo game is drawn, played to its end and revealed, and a win is counted', {
  timeout: 2 * DRAW_MS,
}, async () => {
  const factory = factoryOf(network);
  const wins = () => network.reader.readContract({ ...factory, functionName: 'gamesWon', args: [player] });
  const before = await wins();
  const { logs } = await send(
    await withStartGas(network, player, { ...factory, functionName: 'createGame', args: [newNonce()] }),
  );
  const { game: address } = parseEventLogs({ abi: factoryAbi, eventName: 'GameCreated', logs })[0].args;
  for (let { stepsLeft } = await readDraw(network, address); stepsLeft > 0; stepsLeft--)
    await send(
      await withDrawGas(network, player, { ...factory, functionName: 'drawWord', args: [address, stepsLeft] }),
    );
  const play = (functionName, ...args) => send({ address, abi: gameAbi, functionName, args });
  const permit = await permitOf(wallet);

  const [rows, opened] = [[], []];
  while (rows.length < MAX_GUESSES && !rows.some(isWinning)) {
    const word = likeliestGuess(stillPossible(ANSWERS, rows));
    const { handle } = (await readBoard(network, address, player)).pad;
    const [pad] = await network.fhe.unseal(permit, [handle], DRAW_MS);
    await play('guessWord', handle, xorPad(queryOf(word), pad), newNonce());
    const row = (await readBoard(network, address, player)).rows[rows.length];
    opened.push({ ...row, signedResult: await signed(row.result, permit, DRAW_MS) });
    rows.push(...(await unsealRows(network, permit, [row])));
    expect(rows.at(-1).word).toBe(word);
  }

  const hasWon = rows.some(isWinning);
  if (hasWon) await play('claimWin', rows.length - 1, opened.at(-1).signedResult.signature);
  await play('revealWord');
  const answer = decodeWord(Number((await network.fhe.decryptSigned((await readGame(network, address)).word)).value));
  expect(ANSWERS).toContain(answer);
  expect(rows).toEqual(rows.map(({ word }) => ({ word, colours: score(answer, word) })));

  await play('publishGuesses');
  const proofs = await Promise.all(
    opened.slice(0, hasWon ? -1 : undefined).map(async (row) => {
      const pad = await network.fhe.decryptSigned(row.pad);
      return { pad, page: dictionaryPage(lettersOf(xorPad(row.paddedGuess, pad.value))) };
    }),
  );
  if (hasWon) await send({ ...factory, functionName: 'mint', args: [address, proofs] });
  expect(await wins()).toBe(before + BigInt(hasWon));
});
