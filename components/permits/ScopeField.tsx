import { type ReactNode, useState } from 'react';
import type { InputOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import { SelectField, TextField } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import { useTraits } from '../common/messaging/use-traits';
import { EverythingWarning, RivalWarning, SoloNotice } from './ScopeNotice';

type TypedScope = NonNullable<InputOf<'createPermit'>['scope']>;

const CHOICES = {
  contracts: { label: t('Some contracts'), list: t('Contract addresses') },
  handles: { label: t('Some handles'), list: t('Handles') },
  everything: { label: t('Everything that I may read'), list: undefined },
};

/** Reads the scope that was chosen in a {@link ScopeField}. */
export const readScope = (field: FieldReader): TypedScope => ({
  kind: (field('scope') || 'game') as TypedScope['kind'],
  list: field('list'),
});

/** Asks what a new permit should open. If the FHE host offers no choice, it only warns before a permit is shared. */
export function ScopeField({ isShared }: { isShared: boolean }): ReactNode {
  const [kind, setKind] = useState<TypedScope['kind']>('game');
  const scopes = useTraits()?.scopes ?? [];
  if (!scopes.includes('contracts')) return isShared && <EverythingWarning />;
  const list = kind !== 'game' && kind !== 'whole-game' && CHOICES[kind].list;
  return (
    <>
      <SelectField
        label={t('Opens')}
        name="scope"
        value={kind}
        onChange={(event) => setKind(event.target.value as typeof kind)}
      >
        <option value="game">{isShared ? t('My Solo and Relayed boards') : t('This game alone')}</option>
        {isShared && <option value="whole-game">{t('All my boards and words')}</option>}
        {scopes.map((scope) => (
          <option key={scope} value={scope}>
            {CHOICES[scope].label}
          </option>
        ))}
      </SelectField>
      {list && <TextField label={list} name="list" rows={3} placeholder="0x…" hint={t('One on each line.')} />}
      {isShared && kind === 'game' && <SoloNotice />}
      {isShared && kind === 'whole-game' && <RivalWarning />}
      {isShared && kind === 'everything' && <EverythingWarning />}
    </>
  );
}
