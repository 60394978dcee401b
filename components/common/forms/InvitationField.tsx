import { type ReactNode, useState } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../Button';
import { CopyButton } from '../CopyButton';
import { ask } from '../messaging/client';
import { usePolled } from '../messaging/use-polled';
import { hasShareSheet, openShareSheet } from '../share-sheet';
import { TextField } from './Field';

/** Shows an invitation, ready to copy or to share. */
export function InvitationText({ text }: { text: string }): ReactNode {
  const [canShare, setCanShare] = useState(hasShareSheet);
  return (
    <>
      <TextField label={t('Invitation')} rows={3} value={text} readOnly onFocus={(event) => event.target.select()} />
      {canShare && (
        <Button look="primary" onClick={() => openShareSheet(text).then(setCanShare)}>
          {t('Share invitation')}
        </Button>
      )}
      <CopyButton text={text} label={t('Copy invitation')} />
    </>
  );
}

/** Shows the invitation to the Challenge with this code. */
export function InvitationField({ code }: { code: string }): ReactNode {
  const { data: text } = usePolled(() => ask('writeInvitation', { code }), '', undefined, code);
  return text && <InvitationText text={text} />;
}
