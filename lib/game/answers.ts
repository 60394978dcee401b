import type { Edition } from './edition';
import type { Word } from './word';
import { ANSWERS } from './words/answers';
import { FIRST_ANSWERS } from './words/first-answers';

/** The words that a deployment can draw, in their order on chain. */
export const answersOf = (edition: Edition): readonly Word[] => (edition === 1 ? FIRST_ANSWERS : ANSWERS);
