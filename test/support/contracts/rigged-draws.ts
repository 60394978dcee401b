import { vi } from 'vitest';
import { typeOfHandle } from '../../../lib/fhe/handle';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { encodeWord } from '../../../lib/game/word';

/**
 * Makes every draw give `word`. Each random value becomes the word's index, and each card of a deck becomes the word's
 * card.
 */
export function rigDraws({ evaluator }, word) {
  const { submit } = evaluator;
  const index = BigInt(ANSWERS.indexOf(word));
  vi.spyOn(evaluator, 'submit').mockImplementation((task) => {
    const isCard = task.operation === 'or' && typeOfHandle(task.result) === 'uint64';
    const value = isCard ? (index << 32n) | BigInt(encodeWord(word)) : index;
    submit(isCard || task.operation === 'random' ? { ...task, operation: 'trivialEncrypt', value } : task);
  });
}
