import { type ReactNode, useEffect, useState } from 'react';
import type { PopupDraft } from '../../../lib/background/view/popup-draft';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { Field } from '../../common/forms/Field';
import { type FieldReader, Form } from '../../common/forms/Form';
import { ask } from '../../common/messaging/client';
import { keepDraft } from './draft';
import { type InvitationPreview, NetworkQuestion } from './NetworkQuestion';
import { showDialog } from './show-dialog';

interface Props {
  view: OpenView;
  /** Where the player had got to when the browser closed the popup. */
  draft?: Extract<PopupDraft, { dialog: 'join' }>;
  onClose(): void;
}

type Step = { name: 'resuming' } | { name: 'code' } | { name: 'question'; invited: InvitationPreview };

async function stepFor(text: string, requestId?: string): Promise<Step> {
  const network = await ask('previewInvitation', { text });
  return network ? { name: 'question', invited: { ...network, text, requestId } } : { name: 'code' };
}

/** Joins a Challenge by its code or its invitation. It asks first if the invitation is for another network. */
export function JoinDialog({ view, draft, onClose }: Props): ReactNode {
  const [step, setStep] = useState<Step>(draft?.isAsked ? { name: 'resuming' } : { name: 'code' });
  useEffect(() => {
    if (draft?.isAsked) stepFor(draft.text, draft.requestId).then(setStep, () => setStep({ name: 'code' }));
  }, [draft]);

  if (step.name === 'resuming') return null;
  if (step.name === 'question') return <NetworkQuestion invited={step.invited} view={view} onClose={onClose} />;

  async function join(field: FieldReader): Promise<void> {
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
