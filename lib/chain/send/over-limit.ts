import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import { causesOf } from '../node/failures';
import type { StepAction } from './step-action';

/** What the player is asked about a step that is above a spending limit. Amounts are decimal text, just as shown. */
export interface SpendingQuestion {
  step: string;
  action: StepAction;
  /** Whether an earlier try has been sent and may still be mined, so that the step cannot be taken back. */
  wasSent: boolean;
  /** What the limit which the step is above is for, such as "a day". */
  limit: string;
  /** A sentence with that limit's amount. */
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
        'Above your limit for {0}: this step could cost {1} ETH, and {2} is usual.',
        question.limit,
        question.maxCost,
        question.usualCost,
      ),
    );
    this.question = question;
  }
}

/** The player took back a step that was waiting above a limit. */
export class TakenBackError extends ExplainedError {
  override name = 'TakenBackError';

  constructor() {
    super(t('You took this back, so nothing was sent.'));
  }
}

/** The question that an error or one of its causes carries, if a spending limit stopped the work. */
export function spendingQuestionOf(error: unknown): SpendingQuestion | undefined {
  return causesOf(error).find((cause) => cause instanceof OverLimitError)?.question;
}
