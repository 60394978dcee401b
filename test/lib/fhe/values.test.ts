import { expect, test } from 'vitest';
import { formatValue, parseHandle, parseValues } from '../../../lib/fhe/values';

const handleOf = (typeByte) => `0x${'ab'.repeat(30)}${typeByte}00`;

test.each([
  ['bool', ' TRUE ', '1'],
  ['uint8', '255', '255'],
  ['uint16', '0xFF', '255'],
  ['address', `0x${'0'.repeat(38)}FF`, '255'],
])('a %s typed as "%s" is %s', (type, value, expected) => {
  expect(parseValues([{ type, value }])).toEqual([{ type, value: expected }]);
});

test.each([
  ['bool', '2', 'true or false'],
  ['uint8', '256', 'from 0 to 255'],
  ['uint32', '-1', 'whole number'],
  ['uint32', '1,000', 'no separators'],
  ['uint32', '', 'whole number'],
  ['address', '0x12', 'an address'],
])('a %s typed as "%s" is refused', (type, value, message) => {
  expect(() => parseValues([{ type, value }])).toThrow(message);
});

test('2,048 bits fit one proof, and 2,049 do not', () => {
  const full = Array(16).fill({ type: 'uint128', value: '1' });
  expect(parseValues(full)).toHaveLength(16);
  expect(() => parseValues([...full, { type: 'bool', value: '1' }])).toThrow('take 2049 bits');
});

test('a handle is read in hexadecimal or decimal, and anything else is explained', () => {
  const handle = handleOf('04');
  expect([handle.toUpperCase(), handle.slice(2), `${BigInt(handle)}`].map(parseHandle)).toEqual([
    handle,
    handle,
    handle,
  ]);
  expect(() => parseHandle('0x1234')).toThrow('64 hexadecimal digits');
  expect(() => parseHandle(handleOf('55'))).toThrow('names no encrypted type');
});

test('a value is shown as its type', () => {
  expect(['00', '87', '04'].map((type) => formatValue(handleOf(type), 1n).value)).toEqual([
    'true',
    `0x${'0'.repeat(39)}1`,
    '1',
  ]);
});
