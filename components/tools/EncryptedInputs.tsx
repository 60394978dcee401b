import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import { CopyButton } from '../common/CopyButton';
import { SelectField, TextField } from '../common/forms/Field';
import { RichText } from '../common/RichText';

/** The formats in which other Ethereum tools accept a struct. */
const FORMATS = {
  json: t('JSON array (Remix, Etherscan, ethers)'),
  tuple: t('Tuple (cast)'),
  object: t('Object (viem)'),
};

type Format = keyof typeof FORMATS;

/** Shows encrypted arguments, ready to copy in the format that the player chooses. */
export function EncryptedInputs({ account, contract, inputs }: ResultOf<'encryptValues'>): ReactNode {
  const [format, setFormat] = useState<Format>('json');
  return (
    <>
      <p>
        <RichText
          text={
            contract
              ? t('They work only for `{0}` in the contract `{1}`, on this network.', account, contract)
              : t('Each works only in a transaction from `{0}`, on this network.', account)
          }
        />
      </p>
      <SelectField label={t('Copy as')} value={format} onChange={(event) => setFormat(event.target.value as Format)}>
        {Object.entries(FORMATS).map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </SelectField>
      {inputs.map((input, index) => {
        const text = input[format];
        return (
          <div key={input.json} className="line">
            <TextField label={t('Argument {0}: {1}', index + 1, input.type)} rows={3} value={text} readOnly />
            <CopyButton text={text} label={t('Copy {0}', index + 1)} />
          </div>
        );
      })}
    </>
  );
}
