import { type ReactNode, useEffect, useState } from 'react';
import type { PopupDraft } from '../../lib/background/popup-draft';
import type { OpenView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { ask } from '../common/client';
import { Dialog } from '../common/Dialog';
import { Field } from '../common/Field';
import { type Fields, Form } from '../common/Form';
import { showDialog } from './dialogs';
import { keepDraft } from './draft';
import { type Invited, NetworkQuestion } from './NetworkQuestion';

interface Props {
  view: OpenView;
  /** Where the player had got to when the browser closed the popup. */
  draft?: Extract<PopupDraft, { dialog: 'join' }>;
  onClose(): void;
}

type Step = { name: 'resuming' } | { name: 'code' } | { name: 'question'; invited: Invited };

async function stepFor(text: string, requestId?: string): Promise<Step> {
  const network = await ask('previewInvitation', { text });
  return network ? { name: 'question', invited: { ...network, text, requestId } } : { name: 'code' };
}

/** Takes a code or an invitation. For another network it asks first. */
export function JoinDialog({ view, draft, onClose }: Props): ReactNode {
  const [step, setStep] = useState<Step>(draft?.isAsked ? { name: 'resuming' } : { name: 'code' });
  useEffect(() => {
    if (draft?.isAsked) stepFor(draft.text, draft.requestId).then(setStep, () => setStep({ name: 'code' }));
  }, [draft]);

  if (step.name === 'resuming') return null;
  if (step.name === 'question') return <NetworkQuestion invited={step.invited} view={view} onClose={onClose} />;

  async function join(field: Fields): Promise<void> {
    const text = field('code');
    const next = await stepFor(text);
    if (next.name === 'code') return ask('joinChallenge', { code: text }).then(onClose);
    keepDraft({ dialog: 'join', text, isAsked: true });
    setStep(next);
  }

  return (
    <Dialog
      title={t('Play a challenge')}
      description={t('Whoever set the word can follow your board.')}
      onClose={onClose}
    >
      <Form submit={t('Play')} onSubmit={join} onCancel={onClose}>
        <Field
          label={t('Code')}
          name="code"
          placeholder="7K2-M00-1X9"
          hint={t('Or paste a whole invitation.')}
          defaultValue={draft?.text}
          onChange={({ target }) => keepDraft(target.value ? { dialog: 'join', text: target.value } : null)}
        />
      </Form>
      <Button look="small quiet" onClick={() => showDialog('set')}>
        {t('Set a word instead')}
      </Button>
    </Dialog>
  );
}
