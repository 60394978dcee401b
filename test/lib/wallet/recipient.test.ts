import { expect, test } from 'vitest';
import { parseRecipient, recipientSchema } from '../../../lib/wallet/recipient';

const ADDRESS = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
const TOKEN = `0x${'1'.repeat(40)}`;
const DEVNET = { chainId: 420105, name: 'Devnet' };

test.each([
  ADDRESS,
  `\u200e${ADDRESS}\u200e\n`,
  `ethereum:${ADDRESS}`,
  `ethereum:${ADDRESS}@420105`,
  `ethereum:pay-${ADDRESS}@420105`,
  `ethereum:${ADDRESS}@0x66909`,
  `ETHEREUM:${ADDRESS.toUpperCase()}@420105`,
  ` \u202aethereum:${ADDRESS.toLowerCase()}@420105/\u202c `,
])('%j is read as the address, also through the field of a form', (text) => {
  expect(parseRecipient(text, DEVNET)).toBe(ADDRESS);
  expect(parseRecipient(recipientSchema.parse(text), DEVNET)).toBe(ADDRESS);
});

test.each([
  [`ethereum:${ADDRESS}@1`, 'is for Ethereum (chain 1), and you are on Devnet (chain 420105)'],
  [`ethereum:pay-${ADDRESS}@84532?value=1`, 'is for Base Sepolia (chain 84532)'],
  [`ethereum:${ADDRESS}@4201050`, 'is for chain 4201050,'],
  [`ethereum:${ADDRESS}@`, 'not a chain id'],
  [`ethereum:${ADDRESS}@420105@1`, 'not a chain id'],
  [`ethereum:${TOKEN}@420105/transfer?address=${ADDRESS}&uint256=1`, 'a token transfer or a call of a contract'],
  [`ethereum:${TOKEN}/deposit`, 'a token transfer or a call of a contract'],
  [`ethereum:${ADDRESS}@420105?value=2.014e18`, `Enter ${ADDRESS} alone`],
  [`ethereum:${ADDRESS}?chainId=1`, 'other terms'],
  [`ethereum:${ADDRESS.replace(/8$/, '9')}`, 'do not match its checksum'],
  ['ethereum:name.eth', '0x and 40 hexadecimal digits'],
  [`ethereum:${ADDRESS}00`, '0x and 40 hexadecimal digits'],
  [`base:${ADDRESS}`, '0x and 40 hexadecimal digits'],
  ['', '0x and 40 hexadecimal digits'],
])('%j is refused with "%s"', (text, message) => {
  expect(() => parseRecipient(text, DEVNET)).toThrow(message);
});
