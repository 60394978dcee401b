import type { Edition } from './edition';
import { ANSWERS } from './generated/answers';
import { FIRST_ANSWERS } from './generated/first-answers';
import type { Word } from './word';

/** The words that a deployment can draw, in their order on chain. */
export const answersOf = (edition: Edition): readonly Word[] => (edition === 1 ? FIRST_ANSWERS : ANSWERS);
