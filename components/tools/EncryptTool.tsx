import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { type FheType, MAX_PROOF_BITS, totalBits } from '../../lib/fhe/handle';
import type { TypedText } from '../../lib/fhe/values';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { EncryptionProgress } from '../common/encryption/EncryptionProgress';
import { useProver } from '../common/encryption/use-prover';
import { Field, SelectField } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { ask } from '../common/messaging/client';
import { EncryptedInputs } from './EncryptedInputs';
import { useResult } from './use-result';

type Entry = TypedText & { key: string };

const PLACEHOLDERS: Partial<Record<FheType, string>> = { bool: t('true or false'), address: '0x…' };

const newEntry = (type: FheType): Entry => ({ key: crypto.randomUUID(), type, value: '' });

/** The tool that encrypts values as arguments for any contract on the network. */
export function EncryptTool({ view }: { view: OpenView }): ReactNode {
  const [entries, setEntries] = useState(() => [newEntry('uint32')]);
  const prover = useProver(view);
  const { result, show, clear } = useResult<ResultOf<'encryptValues'>>(view);
  function noteEdit(): void {
    clear();
    prover.noteEdit();
  }
  function replaceEntries(next: Entry[]): void {
    noteEdit();
    setEntries(next);
  }
  const edit = (key: string, change: Partial<Entry>): void =>
    replaceEntries(entries.map((entry) => (entry.key === key ? { ...entry, ...change } : entry)));
  const bits = totalBits(entries);

  async function encrypt(field: FieldReader): Promise<void> {
    const contract = field('contract').trim() || undefined;
    await show(() => prover.encrypt(() => ask('encryptValues', { values: entries, contract })));
  }

  return (
    <Card
      title={t('Encrypt values')}
      intro={t(
        "Make arguments for any contract on this network. One proof covers them all, and the network's proof parameters have room for 2,048 bits: sixteen uint128, say.",
      )}
    >
      <Form submit={t('Encrypt')} onSubmit={encrypt} onEdit={noteEdit}>
        {view.network.bindsInputs && (
          <Field
            label={t('Contract address')}
            name="contract"
            placeholder="0x…"
            hint={t('Only this contract can take the values.')}
          />
        )}
        {entries.map(({ key, type, value }, index) => (
          <div key={key} className="line">
            <SelectField
              label={t('Type {0}', index + 1)}
              value={type}
              onChange={(event) => edit(key, { type: event.target.value as FheType })}
            >
              {view.network.types.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </SelectField>
            <Field
              label={t('Value {0}', index + 1)}
              value={value}
              placeholder={PLACEHOLDERS[type] ?? t('42 or 0x2a')}
              onChange={(event) => edit(key, { value: event.target.value })}
            />
            <Button
              look="icon"
              aria-label={t('Remove value {0}', index + 1)}
              disabled={entries.length === 1}
              onClick={() => replaceEntries(entries.filter((entry) => entry.key !== key))}
            >
              <X size={18} />
            </Button>
          </div>
        ))}
        <div className="actions">
          <Button
            look="small"
            isRepeatable
            onClick={() => replaceEntries([...entries, newEntry(entries.at(-1)?.type ?? 'uint32')])}
          >
            {t('Add a value')}
          </Button>
          <span className={bits > MAX_PROOF_BITS ? 'badge revoked' : 'muted'}>
            {t('{0} of 2,048 bits', bits.toLocaleString('en'))}
          </span>
        </div>
        <EncryptionProgress status={prover.status} />
      </Form>
      <div className="result" aria-live="polite">
        {result && <EncryptedInputs {...result} />}
      </div>
    </Card>
  );
}
