import { type ReactNode, useEffect } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { StepQuestion } from '../../funds/StepQuestion';

/** The question about a game's step that is above a spending limit. It closes once the step is no longer waiting. */
export function PriceDialog({ view, onClose }: { view: OpenView; onClose(): void }): ReactNode {
  const question = view.gameQuestion;
  const isOver = !question && view.dialogQuestions.length === 0;
  useEffect(() => {
    if (isOver) onClose();
  }, [isOver, onClose]);
  return (
    <Dialog
      title={t('Pay more than usual?')}
      description={t("The price comes from this network's node, which may be wrong or dishonest.")}
      onClose={onClose}
    >
      {question && <StepQuestion key={question.step} question={question} onAnswer={onClose} />}
      <Button look="primary" onClick={onClose} autoFocus>
        {t('Keep waiting')}
      </Button>
    </Dialog>
  );
}
