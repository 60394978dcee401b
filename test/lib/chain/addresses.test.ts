import { generatePrivateKey } from 'viem/accounts';
import { expect, test } from 'vitest';
import * as operations from '../../../lib/background/operations';
import { parseValues } from '../../../lib/fhe/values';
import { readTarget } from '../../../scripts/deploy/target';

const RIGHT = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
const SLIP = RIGHT.replace(/8$/, '9');
const ANY = {
  name: 'A',
  word: 'crane',
  password: '',
  chainId: 1,
  urls: { rpc: '' },
  firstBlock: 0,
  factory: RIGHT,
  permitRevoker: RIGHT,
};

const OPERATIONS = { ...operations };
const FIELDS = [
  ['createPermit', 'recipient'],
  ['revokeAllPermits', 'issuer'],
  ['createChallenge', 'friend'],
  ['addNetworkFromForm', 'factory'],
  ['addNetworkFromForm', 'permitRevoker'],
];

test.each(FIELDS)('%s refuses a %s that fails its checksum, and takes one in a single case', (operation, field) => {
  const read = (address) => OPERATIONS[operation].input.safeParse({ ...ANY, [field]: address });
  expect(read(SLIP).error.issues).toMatchObject([{ message: expect.stringContaining('do not match its checksum') }]);
  for (const form of [RIGHT, ` ${RIGHT.toLowerCase()}\n`, RIGHT.toUpperCase(), `0x${RIGHT.slice(2).toUpperCase()}`])
    expect(read(form).data[field]).toBe(RIGHT);
});

test('so do the encryption tool and `deploy`', () => {
  expect(() => parseValues([{ type: 'address', value: SLIP }])).toThrow('do not match its checksum');
  expect(parseValues([{ type: 'address', value: RIGHT }])).toEqual([{ type: 'address', value: String(BigInt(RIGHT)) }]);
  expect(() => readTarget('sepolia', { DEPLOYER_PRIVATE_KEY: generatePrivateKey(), RELAYER_ADDRESS: SLIP })).toThrow(
    /RELAYER_ADDRESS.*checksum/,
  );
});
