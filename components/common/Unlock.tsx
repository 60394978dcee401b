import { type ReactNode, useState } from 'react';
import { ask } from '../../lib/messages/client';
import { Button } from './Button';
import { Field } from './Field';
import { Form } from './Form';

/** What every page shows while the vault is locked. */
export default function Unlock(): ReactNode {
  const [hasForgotten, setForgotten] = useState(false);
  if (hasForgotten) {
    return (
      <div className="unlock">
        <h2>Start over?</h2>
        <p className="muted">
          Nobody can reset the password. You can start with a new account, and then restore a backup or import a key.
          The locked data is put aside, not deleted.
        </p>
        <Form
          submit="Start over"
          isDangerous
          onSubmit={() => ask('startOver', {})}
          onCancel={() => setForgotten(false)}
        />
      </div>
    );
  }
  return (
    <div className="unlock">
      <h2>FHEordle is locked</h2>
      <Form submit="Unlock" onSubmit={(field) => ask('unlock', { password: field('password') })}>
        <Field label="Password" name="password" type="password" autoComplete="current-password" autoFocus />
      </Form>
      <Button look="small quiet" onClick={() => setForgotten(true)}>
        I forgot my password
      </Button>
    </div>
  );
}
