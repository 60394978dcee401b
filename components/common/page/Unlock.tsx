import { type ReactNode, useState } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../Button';
import { Field } from '../forms/Field';
import { Form } from '../forms/Form';
import { ask } from '../messaging/client';

/** What every page shows while the vault is locked. */
export default function Unlock(): ReactNode {
  const [hasForgotten, setForgotten] = useState(false);
  if (hasForgotten) {
    return (
      <div className="unlock">
        <h2>{t('Start over?')}</h2>
        <p className="muted">
          {t(
            'Nobody can reset the password. You can start with a new account, and then restore a backup or import a key. The locked data is put aside, not deleted.',
          )}
        </p>
        <Form
          submit={t('Start over')}
          isDangerous
          onSubmit={() => ask('startOver', {})}
          onCancel={() => setForgotten(false)}
        />
      </div>
    );
  }
  return (
    <div className="unlock">
      <h2>{t('FHEordle is locked')}</h2>
      <Form submit={t('Unlock')} onSubmit={(field) => ask('unlock', { password: field('password') })}>
        <Field label={t('Password')} name="password" type="password" autoComplete="current-password" autoFocus />
      </Form>
      <Button look="small quiet" onClick={() => setForgotten(true)}>
        {t('I forgot my password')}
      </Button>
    </div>
  );
}
