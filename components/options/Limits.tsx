import { type ReactNode, useEffect, useRef } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Card } from '../common/Card';
import { Field } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { announce } from '../common/page/announce';
import { StepQuestion } from '../funds/StepQuestion';

const REFRESH_MS = 5000;

function LimitsForm({ network, tip, step, day, waiting }: ResultOf<'readLimits'> & { waiting: string[] }): ReactNode {
  const firstField = useRef<HTMLInputElement>(null);
  // A step's question links here, and this form is drawn too late for the browser to scroll to it by itself.
  useEffect(() => {
    if (location.hash === '#limits') firstField.current?.focus();
  }, []);

  async function save(field: FieldReader): Promise<void> {
    await ask('setLimits', { network, tip: field('tip'), step: field('step'), day: field('day') });
    announce(
      waiting.length > 0
        ? t('Saved. What waited goes on, if the new limits allow it: {0}.', waiting.join(', '))
        : t('Saved.'),
    );
  }
  return (
    <Form submit={t('Save the limits')} onSubmit={save}>
      <div className="columns">
        <Field label={t('Tip, in gwei')} name="tip" inputMode="decimal" defaultValue={tip} ref={firstField} />
        <Field label={t('One step, in ETH')} name="step" inputMode="decimal" defaultValue={step} />
        <Field label={t('A day, in ETH')} name="day" inputMode="decimal" defaultValue={day} />
      </div>
    </Form>
  );
}

/** The settings card for what play accounts may spend on the current network without asking. */
export function Limits({ view }: { view: OpenView }): ReactNode {
  const { data: limits } = usePolled(() => ask('readLimits', {}), view.listsVersion, REFRESH_MS);
  const { gameQuestion, dialogQuestions } = view;
  const waiting = [gameQuestion ?? [], dialogQuestions].flat().map(({ title }) => title);
  return (
    <Card
      title={t('Spending limits')}
      intro={t('On {0}, a play account pays for gas without asking, up to these limits.', view.network.name)}
    >
      {gameQuestion && <StepQuestion key={gameQuestion.step} question={gameQuestion} />}
      {limits && (
        <>
          <p>{t('In the last 24 hours, play accounts have spent at most {0} ETH without asking.', limits.spent)}</p>
          <LimitsForm
            key={[limits.network, limits.tip, limits.step, limits.day].join()}
            {...limits}
            waiting={waiting}
          />
        </>
      )}
    </Card>
  );
}
