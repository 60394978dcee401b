import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { CopyButton } from '../CopyButton';
import { ask } from '../messaging/client';
import { usePolled } from '../messaging/use-polled';
import { TextField } from './Field';

/** The message that takes a friend to a Challenge, ready to copy. */
export function InvitationField({ code }: { code: string }): ReactNode {
  const { data: text } = usePolled(() => ask('writeInvitation', { code }), '', undefined, code);
  if (!text) return null;
  return (
    <>
      <TextField label={t('Invitation')} rows={3} value={text} readOnly onFocus={(event) => event.target.select()} />
      <CopyButton text={text} label={t('Copy invitation')} />
    </>
  );
}
