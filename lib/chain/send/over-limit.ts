import { UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { causesOf } from '../node/failures';

/** What the player is asked about a step that is above a spending limit. Amounts are decimal text, just as shown. */
export interface SpendingQuestion {
  step: string;
  /** Which limit the step is above, as a sentence. */
  reason: string;
  /** The most that agreeing lets the step cost, in ETH. */
  maxCost: string;
  /** The highest tip that agreeing allows, in gwei. */
  maxTip: string;
  /** What so much gas costs at a usual price, in ETH. */
  usualCost: string;
}

/** A spending limit stopped a signature. The step is retried automatically, so it goes on if the price falls. */
export class OverLimitError extends UnreachableError {
  override name = 'OverLimitError';

  readonly question: SpendingQuestion;

  constructor(question: SpendingQuestion) {
    super(
      t(
        'Above your limit, so it waits: this step could cost $1 ETH, and $2 is usual.',
        question.maxCost,
        question.usualCost,
      ),
    );
    this.question = question;
  }
}

/** The question that an error or one of its causes carries, if a spending limit stopped the work. */
export function spendingQuestionOf(error: unknown): SpendingQuestion | undefined {
  return causesOf(error).find((cause) => cause instanceof OverLimitError)?.question;
}
