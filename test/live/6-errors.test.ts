import { randomInt } from 'node:crypto';
import { generatePrivateKey } from 'viem/accounts';
import { beforeAll, expect, test } from 'vitest';
import { keyWallet } from '../../lib/chain/node/clients';
import { DecryptionRefusedError } from '../../lib/fhe/errors';
import { privateSum } from './host';
import { deployProbe, network, permitOf, wallet } from './network';

const stranger = keyWallet(network.reader, generatePrivateKey());

let probe, handle;
beforeAll(async () => {
  probe = await deployProbe();
  handle = await privateSum(probe, randomInt(2 ** 31), 13);
  // Once the player can read it, a refusal cannot be for a value that is not there yet.
  await network.fhe.unseal(await permitOf(wallet, probe), [handle]);
});

test('a private value is refused with no permit', async () => {
  await expect(network.fhe.decryptSigned(handle)).rejects.toThrow(DecryptionRefusedError);
});

test("a private value is refused to another account's permit", async () => {
  await expect(network.fhe.unseal(await permitOf(stranger, probe), [handle])).rejects.toThrow(DecryptionRefusedError);
});
