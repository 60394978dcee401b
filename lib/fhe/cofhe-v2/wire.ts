// These are the routes and bodies of CoFHE's services. They follow Fhenix's source code, and have never been tested
// against its live services.

import { SealingKey } from '@cofhe/sdk/permits';
import { bytesToBigInt, concat, toHex } from 'viem';
import { z } from 'zod';
import { poll } from '../../base/retry';
import type { Handle } from '../../chain/hex';
import type { Network } from '../../chain/node/clients';
import { credentialsOf } from '../cofhe/credentials';
import { askVerifier, ctHashSchema, looseHexSchema } from '../cofhe/verifier';
import { type CofheVersion, ServiceAnswerError } from '../cofhe/version';
import { MissingRouteError } from '../errors';
import type { SignedPermit } from '../permit';
import { acpOf } from './acp';
import type { BatchInput, InputBinding } from './input';

const POLL_MS = 1000;

const bytesSchema = z.array(z.int()).transform((bytes) => Uint8Array.from(bytes));

const verifiedSchema = z.object({
  ciphertexts: z.array(z.object({ ct_hash: ctHashSchema, ct_type: z.int() })),
  signature: looseHexSchema,
  recid: z.int(),
});
const decryptedSchema = z.object({ decrypted: bytesSchema, signature: looseHexSchema });
const sealedSchema = z.object({ sealed_data: bytesSchema, ephemeral_public_key: bytesSchema, nonce: bytesSchema });
const failureSchema = z.object({ error: z.string() });

function post(url: string, body: object, headers: Record<string, string>): Promise<Response> {
  return fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
}

type VerifiedBatch = Pick<BatchInput, 'batch' | 'signature'>;

/** Has the verifier check a proven list, and sign it for one account and one contract. */
export async function verifyBatch(url: string, list: Uint8Array, binding: InputBinding): Promise<VerifiedBatch> {
  const { account: account_addr, contract: contract_address, chainId: chain_id } = binding;
  const body = { packed_list: toHex(list).slice(2), account_addr, security_zone: 0, chain_id, contract_address };
  const { ciphertexts, signature, recid } = await askVerifier({ url, route: '/verifyBatch', body }, verifiedSchema);
  const batch = ciphertexts.map(({ ct_hash, ct_type }) => ({ ctHash: ct_hash, securityZone: 0, utype: ct_type }));
  return { batch, signature: concat([signature, toHex(recid + 27)]) };
}

/** Posts to the decryption service, and asks again for as long as it answers 204, which means "not ready". */
async function requestDecryption(
  { deployment }: Network,
  route: string,
  handle: Handle,
  permit: SignedPermit | undefined,
  onPoll: () => void,
): Promise<unknown> {
  const body = { ct_tempkey: handle.slice(2), host_chain_id: deployment.chainId, acp: permit && acpOf(permit) };
  const response = await poll(
    async (attempt) => {
      if (attempt > 1) onPoll();
      const reply = await post(`${deployment.urls.decryption}${route}`, body, { 'x-signature-v-format': 'evm' });
      return reply.status === 204 ? undefined : reply;
    },
    { intervalMs: POLL_MS },
  );
  const json: unknown = await response.json().catch(() => undefined);
  if (response.ok) return json;
  const code = failureSchema.safeParse(json).data?.error ?? '';
  throw response.status === 404 && code !== 'ct_not_found'
    ? new MissingRouteError(route)
    : new ServiceAnswerError(response.status, code);
}

/** Has the service seal a value to the permit's key, and opens it. */
export const unseal: CofheVersion['unseal'] = async (network, permit, handle, onPoll) => {
  const sealed = sealedSchema.parse(await requestDecryption(network, '/v2/sealoutput', handle, permit, onPoll));
  const { privateKey, publicKey } = credentialsOf(permit).sealingKey;
  return new SealingKey(privateKey, publicKey).unseal({
    data: sealed.sealed_data,
    public_key: sealed.ephemeral_public_key,
    nonce: sealed.nonce,
  });
};

/** Has the service decrypt a value and sign the result. */
export const decrypt: CofheVersion['decrypt'] = async (network, handle, permit, onPoll) => {
  const { decrypted, signature } = decryptedSchema.parse(
    await requestDecryption(network, '/v2/decrypt', handle, permit, onPoll),
  );
  return { value: bytesToBigInt(decrypted), signature };
};
