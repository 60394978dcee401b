import { type ReactNode, useState } from 'react';
import { typeOfHandle } from '../../lib/cofhe/handle';
import type { EncryptedInput } from '../../lib/cofhe/input';
import { CopyButton } from '../common/CopyButton';
import { SelectField, TextField } from '../common/Field';

/** The ways in which tools take an `InEuint*` struct. */
const FORMATS: Record<string, (input: EncryptedInput) => string> = {
  'JSON array (Remix, Etherscan, ethers)': ({ ctHash, securityZone, utype, signature }) =>
    JSON.stringify([ctHash, securityZone, utype, signature]),
  'Tuple (cast)': ({ ctHash, securityZone, utype, signature }) => `(${ctHash},${securityZone},${utype},${signature})`,
  'Object (viem)': ({ ctHash, securityZone, utype, signature }) =>
    `{ ctHash: ${ctHash}n, securityZone: ${securityZone}, utype: ${utype}, signature: '${signature}' }`,
};

export function EncryptedInputs({ account, inputs }: { account: string; inputs: EncryptedInput[] }): ReactNode {
  const [format, setFormat] = useState(Object.keys(FORMATS)[0] ?? '');
  return (
    <>
      <p>
        Each works only in a transaction from <code>{account}</code>, on this network.
      </p>
      <SelectField label="Copy as" value={format} onChange={(event) => setFormat(event.target.value)}>
        {Object.keys(FORMATS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </SelectField>
      {inputs.map((input, index) => {
        const text = FORMATS[format]?.(input) ?? '';
        return (
          <div key={input.ctHash} className="line">
            <TextField
              label={`Argument ${index + 1}: InE${typeOfHandle(input.ctHash)}`}
              rows={3}
              value={text}
              readOnly
            />
            <CopyButton text={text} label={`Copy ${index + 1}`} />
          </div>
        );
      })}
    </>
  );
}
