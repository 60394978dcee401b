import { type ReactNode, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { CopyButton } from '../../common/CopyButton';
import { Dialog } from '../../common/dialogs/Dialog';
import { EncryptionProgress } from '../../common/encryption/EncryptionProgress';
import { useProver } from '../../common/encryption/use-prover';
import { Field } from '../../common/forms/Field';
import { type FieldReader, Form } from '../../common/forms/Form';
import { InvitationField } from '../../common/forms/InvitationField';
import type { Submission } from '../../common/forms/use-submission';
import { ask } from '../../common/messaging/client';

interface Props {
  view: OpenView;
  onClose(): void;
}

/** Creates a Challenge from the player's word, and then shows its code and its invitation. */
export function SetWordDialog({ view, onClose }: Props): ReactNode {
  const [code, setCode] = useState<string>();
  const prover = useProver(view);
  async function create(field: FieldReader, { reportIfLeft }: Submission): Promise<void> {
    const input = { word: field('word'), friend: field('friend').trim() || undefined };
    const made = await prover.encrypt(() => ask('createChallenge', input));
    setCode(made);
    reportIfLeft(t('Your word is set. Its code is {0}.', made));
  }
  return (
    <Dialog
      title={t('Set a word')}
      description={
        code
          ? t('Send your friend the invitation. One who plays on this network needs only the code.')
          : t('It is encrypted before it leaves this browser.')
      }
      onClose={onClose}
    >
      {code ? (
        <>
          <Field label={t('Code')} className="code" value={code} readOnly autoFocus />
          <InvitationField code={code} />
          <div className="actions">
            <a className="button" href="games.html#challenges" target="_blank" rel="noopener">
              {t('Follow')}
            </a>
            <CopyButton text={code} />
            <Button look="primary" onClick={onClose}>
              {t('Done')}
            </Button>
          </div>
        </>
      ) : (
        <Form submit={t('Get a code')} onSubmit={create} onCancel={onClose} onEdit={prover.noteEdit}>
          <Field label={t('Word')} name="word" isSecret />
          <Field
            label={t("Friend's address")}
            name="friend"
            placeholder="0x…"
            hint={t('Leave it empty to let anyone play.')}
          />
          <EncryptionProgress status={prover.status} />
          <a href="games.html#challenges" target="_blank" rel="noopener">
            {t('Words that you have set, with their codes')}
          </a>
        </Form>
      )}
    </Dialog>
  );
}
