/** Parses the fields of an EIP-712 type from its usual notation, such as `address to,uint256 value`. */
export const fieldsOf = (notation: string): { type: string; name: string }[] =>
  notation
    .split(',')
    .map((field) => field.split(' '))
    .map(([type = '', name = '']) => ({ type, name }));
