// The SDK's own encryption is not used, since it throws its proof away if the verifier is busy, and does not say so.

import { concat, encodePacked, toHex } from 'viem';
import { z } from 'zod';
import { cofheEncryptor } from '../cofhe/encrypt';
import { askVerifier, ctHashSchema, looseHexSchema } from '../cofhe/verifier';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import { FHE_TYPES } from '../handle';
import { inputSchema } from './input';

const signedSchema = z.object({ ct_hash: ctHashSchema, signature: looseHexSchema, recid: z.int() });

async function verify({ deployment, account, values }: EncryptionJob, list: Uint8Array): Promise<EncryptedInput[]> {
  const { chainId: chain_id, urls } = deployment;
  const body = { packed_list: toHex(list).slice(2), account_addr: account, security_zone: 0, chain_id };
  const request = { url: urls.verifier ?? '', route: '/verify', body };
  const signed = await askVerifier(request, z.array(signedSchema).length(values.length));
  const typeCodes = values.map(({ type }) => FHE_TYPES[type].code);
  return signed.map(({ ct_hash, signature, recid }, index) =>
    inputSchema.parse({
      ctHash: ct_hash,
      securityZone: 0,
      utype: typeCodes[index],
      signature: concat([signature, toHex(recid + 27)]),
    }),
  );
}

/** Encrypts and proves values, and has the verifier sign each of them. */
export const encrypt = cofheEncryptor((job) => [
  {
    name: 'without-contract',
    metadata: encodePacked(['uint8', 'address', 'uint256'], [0, job.account, BigInt(job.deployment.chainId)]),
    verify: (list) => verify(job, list),
  },
]);
