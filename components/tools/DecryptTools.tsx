import { type ReactNode, useState } from 'react';
import type { TypedText } from '../../lib/cofhe/values';
import { ask } from '../../lib/messages/client';
import type { OpenView } from '../../lib/messages/view';
import { Card } from '../common/Card';
import { CopyButton } from '../common/CopyButton';
import { Facts } from '../common/Facts';
import { Field, SelectField } from '../common/Field';
import { type Fields, Form } from '../common/Form';
import { usePolled } from '../common/use-polled';
import { kindOf } from '../permits/PermitRow';

type Result = TypedText & { signature?: string };

function HandleForm({
  submit,
  read,
  children,
}: {
  submit: string;
  read(field: Fields): Promise<Result>;
  children?: ReactNode;
}): ReactNode {
  const [result, setResult] = useState<Result>();
  async function run(field: Fields): Promise<void> {
    setResult(undefined);
    setResult(await read(field));
  }
  return (
    <>
      <Form submit={submit} onSubmit={run}>
        <Field label="Handle" name="handle" placeholder="0x…" />
        {children}
      </Form>
      <div className="result" aria-live="polite">
        {result && (
          <>
            <Facts facts={{ Type: result.type, Value: result.value, Signature: result.signature }} />
            <div className="actions">
              <CopyButton look="small" text={result.value} label="Copy value" />
              {result.signature && <CopyButton look="small" text={result.signature} label="Copy signature" />}
            </div>
          </>
        )}
      </div>
    </>
  );
}

export function UnsealTool({ view }: { view: OpenView }): ReactNode {
  const { data: groups = [] } = usePolled(() => ask('listPermits', {}), view.listsVersion);
  const permits = groups
    .filter(({ isReachable }) => isReachable)
    .flatMap((group) =>
      group.permits.filter(({ kind }) => kind !== 'shared').sort((a, b) => Number(b.isActive) - Number(a.isActive)),
    );

  async function unseal(field: Fields): Promise<Result> {
    if (permits.length === 0) throw new Error('You have no permit on this network. Sign or import one under Permits.');
    return ask('unsealHandle', { handle: field('handle'), permit: field('permit') });
  }
  return (
    <Card
      title="Unseal a handle"
      intro="Read any ciphertext that a permit's issuer is allowed on. The value travels sealed to the permit's key."
    >
      <HandleForm submit="Unseal" read={unseal}>
        <SelectField label="Permit" name="permit">
          {permits.map((permit) => (
            <option key={permit.id} value={permit.id}>
              {permit.name} ({kindOf(permit)})
            </option>
          ))}
        </SelectField>
      </HandleForm>
    </Card>
  );
}

export function DecryptTool(): ReactNode {
  return (
    <Card
      title="Decrypt a public handle"
      intro={
        <>
          Read a ciphertext that a contract has made public. The signature is what <code>FHE.verifyDecryptResult</code>{' '}
          takes.
        </>
      }
    >
      <HandleForm submit="Decrypt" read={(field) => ask('decryptPublicHandle', { handle: field('handle') })} />
    </Card>
  );
}
