import { type ReactNode, useState } from 'react';
import { t } from '../../lib/base/translate';
import type { EncryptedInput } from '../../lib/fhe/cofhe-v1/input';
import { typeOfHandle } from '../../lib/fhe/handle';
import { CopyButton } from '../common/CopyButton';
import { SelectField, TextField } from '../common/Field';
import { Rich } from '../common/Rich';

/** The ways in which tools take an `InEuint*` struct. */
const FORMATS: Record<string, (input: EncryptedInput) => string> = {
  [t('JSON array (Remix, Etherscan, ethers)')]: ({ ctHash, securityZone, utype, signature }) =>
    JSON.stringify([ctHash, securityZone, utype, signature]),
  [t('Tuple (cast)')]: ({ ctHash, securityZone, utype, signature }) =>
    `(${ctHash},${securityZone},${utype},${signature})`,
  [t('Object (viem)')]: ({ ctHash, securityZone, utype, signature }) =>
    `{ ctHash: ${ctHash}n, securityZone: ${securityZone}, utype: ${utype}, signature: '${signature}' }`,
};

export function EncryptedInputs({ account, inputs }: { account: string; inputs: EncryptedInput[] }): ReactNode {
  const [format, setFormat] = useState(Object.keys(FORMATS)[0] ?? '');
  return (
    <>
      <p>
        <Rich text={t('Each works only in a transaction from `$1`, on this network.', account)} />
      </p>
      <SelectField label={t('Copy as')} value={format} onChange={(event) => setFormat(event.target.value)}>
        {Object.keys(FORMATS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </SelectField>
      {inputs.map((input, index) => {
        const text = FORMATS[format]?.(input) ?? '';
        return (
          <div key={input.ctHash} className="line">
            <TextField
              label={t('Argument $1: InE$2', index + 1, typeOfHandle(input.ctHash))}
              rows={3}
              value={text}
              readOnly
            />
            <CopyButton text={text} label={t('Copy $1', index + 1)} />
          </div>
        );
      })}
    </>
  );
}
