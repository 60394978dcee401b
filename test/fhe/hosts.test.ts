// Both public hosts on ciphertexts, with real proofs.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { processRunner } from '../../lib/fhe/prover/process-runner';
import { score } from '../../lib/game/colours';
import { startBackground } from '../support/background';
import { casesOf, executorOf } from '../support/contracts/executor';
import { startFheChain } from '../support/fhe-chain';

describe.each(['cofhe-v2', 'fhevm'])('%s', (host) => {
  let fhe;
  beforeAll(async () => {
    fhe = await startFheChain({
      host,
      withProofs: true,
      fhe: true,
      keepsDecks: false,
      decks: 0,
      answers: ['abbey', 'crane', 'robot'],
    });
  });
  afterAll(() => fhe.stop());

  test('a word is drawn, and a guess is scored against it', async () => {
    const app = startBackground(fhe, { proverRunner: processRunner(new AbortController().signal) });
    await app.act('newGame');
    await app.guess('brace');
    const { game } = await app.act('giveUp', app.row());
    expect(game.rows).toEqual([{ word: 'brace', colours: score(game.ending.word, 'brace') }]);
  });

  test.runIf(host === 'fhevm').each([
    ['uint8', ['fheSub', 'fheRotl', 'fheGe']],
    ['uint256', ['fheBitXor']],
  ])("the executor's calls on a %s give what they must", async (type, methods) => {
    for (const [name, handle, value] of await casesOf(fhe, await executorOf(fhe), type, methods))
      expect(await fhe.readRaw(handle), name).toBe(value);
  });
});
