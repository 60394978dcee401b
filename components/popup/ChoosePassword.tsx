import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { Form } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import { ask } from '../common/messaging/client';

/** Asks for a first password, which the popup needs before it plays on a public network. */
export default function ChoosePassword(): ReactNode {
  return (
    <div className="unlock">
      <h2>{t('Welcome to FHEordle')}</h2>
      <p className="muted">{t('The game keeps an account for you in this browser. A password protects it.')}</p>
      <Form
        submit={t('Start')}
        onSubmit={async (field) => ask('changePassword', { current: '', next: readNewPassword(field) })}
      >
        <NewPassword label={t('Choose a password')} />
      </Form>
    </div>
  );
}
