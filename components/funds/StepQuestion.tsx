import { type ReactNode, useState } from 'react';
import type { QuestionView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Facts } from '../common/Facts';
import { useAction } from '../common/forms/use-action';
import { ask, useView } from '../common/messaging/client';

/**
 * Asks whether a step may go above the spending limits once, or is to be taken back. It keeps the amounts that it was first given, so that a
 * node cannot change them just before the click. Give it the step's id as its key.
 */
export function StepQuestion({ question, onAnswer }: { question: QuestionView; onAnswer?(): void }): ReactNode {
  const [{ step, title, reason, maxCost, maxTip, usualCost }] = useState(question);
  const { isBusy, error, run } = useAction();
  const agree = (): Promise<void> => ask('approveStep', { step, maxCost, maxTip }).then(onAnswer);
  const takeBack = (): Promise<void> => ask('declineStep', { step }).then(onAnswer);
  const outlook = question.wasSent
    ? t('It was already sent at a lower price, and may still go through.')
    : t('It goes on if the price falls or you raise the limit, unless you take it back.');
  return (
    <section className="form" aria-label={t('Above your spending limits')}>
      <p role="alert" className="callout warning">
        {error ?? t('{0} waits. {1} {2}', title, reason, outlook)}
      </p>
      <Facts facts={{ [t('It could cost')]: t('{0} ETH', maxCost), [t('Usual')]: t('{0} ETH', usualCost) }} />
      <div className="actions">
        <a className="button small" href="options.html#limits" target="_blank" rel="noopener">
          {t('Change the limits')}
        </a>
        {!question.wasSent && (
          <Button look="small" aria-disabled={isBusy} onClick={() => run(takeBack)}>
            {t('Take it back')}
          </Button>
        )}
        <Button look="small danger" aria-disabled={isBusy} onClick={() => run(agree)}>
          {t('Agree once')}
        </Button>
      </div>
    </section>
  );
}

/** Asks about each over-limit step that a dialog began. Such a step goes on waiting after its dialog is closed. */
export function DialogQuestions(): ReactNode {
  const view = useView();
  if (view?.vault !== 'open') return null;
  return view.dialogQuestions.map((question) => <StepQuestion key={question.step} question={question} />);
}
