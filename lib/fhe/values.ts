import { numberToHex } from 'viem';
import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import type { Handle } from '../chain/hex';
import { passesChecksum, toHandle } from '../chain/hex';
import { FHE_TYPES, type FheType, MAX_PROOF_BITS, totalBits, typeOfHandle } from './handle';
import type { Argument, ArgumentValue } from './host';

/** A value of an encrypted type, as a person types or reads it. */
export interface TypedText {
  type: FheType;
  value: string;
}

function parseValue({ type, value }: TypedText, position: number): bigint {
  const text = cleanPasted(value).toLowerCase();
  if (type === 'bool') {
    if (!/^(true|false|1|0)$/.test(text)) throw new ExplainedError(t('Value {0} must be true or false.', position + 1));
    return text === 'true' || text === '1' ? 1n : 0n;
  }
  if (type === 'address' && !/^0x[0-9a-f]{40}$/.test(text))
    throw new ExplainedError(t('Value {0} must be an address: 0x and 40 hexadecimal digits.', position + 1));
  if (type === 'address' && !passesChecksum(cleanPasted(value)))
    throw new ExplainedError(
      t('Value {0} has a slip in it: its capitals do not match its checksum. Copy it again.', position + 1),
    );
  const largest = 2n ** BigInt(FHE_TYPES[type].bits) - 1n;
  if (!/^(\d+|0x[0-9a-f]+)$/.test(text) || BigInt(text) > largest)
    throw new ExplainedError(
      t('Value {0} must be a whole number from 0 to {1}, with no separators.', position + 1, largest),
    );
  return BigInt(text);
}

/** Checks typed values against their types and the size of a proof, and writes each in decimal. */
export function parseValues(values: readonly TypedText[]): TypedText[] {
  if (totalBits(values) > MAX_PROOF_BITS) {
    throw new ExplainedError(
      t(
        'These values take {0} bits, and one proof covers {1}. Encrypt them in two goes.',
        totalBits(values),
        MAX_PROOF_BITS,
      ),
    );
  }
  return values.map((typed, position) => ({ type: typed.type, value: String(parseValue(typed, position)) }));
}

/** Reads a handle as explorers and logs print one: in hexadecimal, or as a decimal `uint256`. */
export function parseHandle(text: string): Handle {
  const digits = cleanPasted(text).toLowerCase();
  const isHex = /^(0x)?[0-9a-f]{64}$/.test(digits);
  if (!isHex && !(/^\d{1,78}$/.test(digits) && BigInt(digits) < 2n ** 256n)) {
    throw new ExplainedError(t('A handle is 0x and 64 hexadecimal digits, or the same number in decimal.'));
  }
  const handle = toHandle(BigInt(isHex ? `0x${digits.slice(-64)}` : digits));
  try {
    typeOfHandle(handle);
  } catch (cause) {
    throw new ExplainedError(
      t('This is not a handle: its last but one byte names no encrypted type. Check that you copied all of it.'),
      { cause },
    );
  }
  return handle;
}

/** A decrypted value in the form that suits its handle's type. */
export function formatValue(handle: Handle, value: bigint): TypedText {
  const type = typeOfHandle(handle);
  if (type === 'bool') return { type, value: String(value !== 0n) };
  return { type, value: type === 'address' ? numberToHex(value, { size: 20 }) : String(value) };
}

/** An input, written out for each kind of tool that calls contracts. */
export interface FormattedArgument {
  type: string;
  json: string;
  tuple: string;
  object: string;
}

function positional(value: ArgumentValue): unknown {
  if (typeof value === 'object') return Object.values(value).map(positional);
  return typeof value === 'bigint' ? toHandle(value) : value;
}

function tupleOf(value: ArgumentValue): string {
  if (typeof value !== 'object') return String(positional(value));
  const items = Object.values(value).map(tupleOf).join();
  return Array.isArray(value) ? `[${items}]` : `(${items})`;
}

function literalOf(value: ArgumentValue): string {
  if (typeof value === 'bigint') return `${toHandle(value)}n`;
  if (typeof value !== 'object') return typeof value === 'string' ? `'${value}'` : String(value);
  if (Array.isArray(value)) return `[${value.map(literalOf).join(', ')}]`;
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${literalOf(field)}`);
  return `{ ${fields.join(', ')} }`;
}

/** Writes an argument as a JSON array, as a Solidity tuple, and as a JavaScript literal. */
export function formatArgument({ type, value }: Argument): FormattedArgument {
  return { type, json: JSON.stringify(positional(value)), tuple: tupleOf(value), object: literalOf(value) };
}
