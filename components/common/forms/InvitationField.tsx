import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { CopyButton } from '../CopyButton';
import { ask } from '../messaging/client';
import { usePolled } from '../messaging/use-polled';
import { TextField } from './Field';

/** Shows an invitation, ready to copy. */
export function InvitationText({ text }: { text: string }): ReactNode {
  return (
    <>
      <TextField label={t('Invitation')} rows={3} value={text} readOnly onFocus={(event) => event.target.select()} />
      <CopyButton text={text} label={t('Copy invitation')} />
    </>
  );
}

/** Shows the invitation to the Challenge with this code. */
export function InvitationField({ code }: { code: string }): ReactNode {
  const { data: text } = usePolled(() => ask('writeInvitation', { code }), '', undefined, code);
  return text && <InvitationText text={text} />;
}
