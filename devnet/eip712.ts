/** The fields of an EIP-712 type, from its usual notation. */
export const fieldsOf = (notation: string): { type: string; name: string }[] =>
  notation
    .split(',')
    .map((field) => field.split(' '))
    .map(([type = '', name = '']) => ({ type, name }));
