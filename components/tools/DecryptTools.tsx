import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { TypedText } from '../../lib/fhe/values';
import { Card } from '../common/Card';
import { CopyButton } from '../common/CopyButton';
import { Facts } from '../common/Facts';
import { Field, SelectField } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { RichText } from '../common/RichText';
import { kindLabel } from '../permits/PermitRow';
import { useResult } from './use-result';

type Result = TypedText & { signature?: string };

function HandleForm({
  view,
  submit,
  read,
  children,
}: {
  view: OpenView;
  submit: string;
  read(field: FieldReader): Promise<Result>;
  children?: ReactNode;
}): ReactNode {
  const { result, show, clear } = useResult<Result>(view);
  return (
    <>
      <Form submit={submit} onSubmit={(field) => show(() => read(field))} onEdit={clear}>
        <Field label={t('Handle')} name="handle" placeholder="0x…" />
        {children}
      </Form>
      <div className="result" aria-live="polite">
        {result && (
          <>
            <Facts
              facts={{ [t('Type')]: result.type, [t('Value')]: result.value, [t('Signature')]: result.signature }}
            />
            <div className="actions">
              <CopyButton look="small" text={result.value} label={t('Copy value')} />
              {result.signature && <CopyButton look="small" text={result.signature} label={t('Copy signature')} />}
            </div>
          </>
        )}
      </div>
    </>
  );
}

/** The tool that reads a ciphertext privately, with one of the player's permits. */
export function UnsealTool({ view }: { view: OpenView }): ReactNode {
  const { data: groups = [] } = usePolled(() => ask('listPermits', {}), view.listsVersion, undefined, view.network.id);
  const permits = groups
    .filter(({ isReachable }) => isReachable)
    .flatMap((group) =>
      group.permits.filter(({ kind }) => kind !== 'shared').sort((a, b) => Number(b.isActive) - Number(a.isActive)),
    );

  async function unseal(field: FieldReader): Promise<Result> {
    if (permits.length === 0)
      throw new Error(t('You have no permit on this network. Sign or import one under Permits.'));
    return ask('unsealHandle', { handle: field('handle'), permit: field('permit') });
  }
  return (
    <Card
      title={t('Unseal a handle')}
      intro={t(
        "Read any ciphertext that a permit's issuer is allowed on. The value travels sealed to the permit's key.",
      )}
    >
      <HandleForm view={view} submit={t('Unseal')} read={unseal}>
        <SelectField label={t('Permit')} name="permit">
          {permits.map((permit) => (
            <option key={permit.id} value={permit.id}>
              {permit.name} ({kindLabel(permit)})
            </option>
          ))}
        </SelectField>
      </HandleForm>
    </Card>
  );
}

/** The tool that reads a public ciphertext, and gives the FHE network's signature of its value. */
export function DecryptTool({ view }: { view: OpenView }): ReactNode {
  return (
    <Card
      title={t('Decrypt a public handle')}
      intro={
        <RichText
          text={t(
            'Read a ciphertext that a contract has made public. The signature is what `FHE.verifyDecryptResult` takes.',
          )}
        />
      }
    >
      <HandleForm
        view={view}
        submit={t('Decrypt')}
        read={(field) => ask('decryptPublicHandle', { handle: field('handle') })}
      />
    </Card>
  );
}
