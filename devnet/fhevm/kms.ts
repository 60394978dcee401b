// Imitates the responses of Zama's KMS with one party, and so with no secret sharing. The byte layouts are those that
// Zama's client reads.

import assert from 'node:assert/strict';
import { createCipheriv, createHash, ECDH, randomBytes } from 'node:crypto';
import { ml_kem512 } from '@noble/post-quantum/ml-kem.js';
import type { Address, Hex, PrivateKeyAccount } from 'viem';
import {
  concatBytes,
  encodeAbiParameters,
  hashTypedData,
  hexToBytes,
  sha256,
  stringToBytes,
  toBytes,
  toHex,
} from 'viem';
import type { Handle } from '../../lib/chain/hex';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { fieldsOf } from '../eip712';
import { decryptionDomain } from './signers';

/** A transport key ends with its ML-KEM-512 key. */
export const KEM_KEY_BYTES = 800;

const types = {
  PublicDecryptVerification: fieldsOf('bytes32[] ctHandles,bytes decryptedResult,bytes extraData'),
  UserDecryptionLinker: fieldsOf('bytes publicKey,bytes32[] handles,address userAddress'),
  UserDecryptResponseVerification: fieldsOf(
    'bytes publicKey,bytes32[] ctHandles,bytes userDecryptedShare,bytes extraData',
  ),
};
const domain = decryptionDomain();

const littleEndian = (value: bigint | number, size: number): Uint8Array => toBytes(value, { size }).reverse();
const withLength = (bytes: Uint8Array): Uint8Array => concatBytes([littleEndian(bytes.length, 8), bytes]);
const digest = (bytes: Uint8Array): Uint8Array =>
  createHash('shake256', { outputLength: 32 }).update('SIGNCRYP').update(bytes).digest();
const withoutPrefix = (hex: Hex): string => hex.slice(2);

export interface Decryption {
  handles: Handle[];
  values: bigint[];
  extraData: Hex;
}

/** Signs decrypted values, so that a contract can verify them. */
export async function signPublicDecryption(
  kms: PrivateKeyAccount,
  { handles, values, ...request }: Decryption,
): Promise<object> {
  const decryptedResult = encodeAbiParameters(
    values.map(() => ({ type: 'uint256' })),
    values,
  );
  // The gateway drops the byte that means "no context".
  const message = {
    ctHandles: handles,
    decryptedResult,
    extraData: request.extraData === '0x00' ? '0x' : request.extraData,
  };
  const signature = await kms.signTypedData({ domain, types, primaryType: 'PublicDecryptVerification', message });
  return {
    decryptedValue: withoutPrefix(decryptedResult),
    signatures: [withoutPrefix(signature)],
    extraData: request.extraData,
  };
}

function encryptTo(kemKey: Uint8Array, plain: Uint8Array): Uint8Array {
  const { cipherText, sharedSecret } = ml_kem512.encapsulate(kemKey);
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', sharedSecret, nonce);
  const sealed = concatBytes([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  return concatBytes([nonce, withLength(cipherText), withLength(sealed)]);
}

/** Signs each value, and encrypts it to the user's transport key. `extraData` is what the client expects to be signed. */
export async function signcrypt(
  kms: PrivateKeyAccount,
  { handles, values, extraData }: Decryption,
  user: Address,
  publicKey: Uint8Array,
): Promise<object> {
  const kemKey = publicKey.slice(-KEM_KEY_BYTES);
  const signerKey = withLength(
    ECDH.convertKey(hexToBytes(kms.publicKey), 'secp256k1', undefined, undefined, 'compressed') as Buffer,
  );
  const linked = { publicKey: toHex(publicKey), handles, userAddress: user };
  const link = hexToBytes(hashTypedData({ domain, types, primaryType: 'UserDecryptionLinker', message: linked }));

  async function shareOf(handle: Handle, index: number): Promise<Uint8Array> {
    const { code, bits } = FHE_TYPES[typeOfHandle(handle)];
    const plaintext = values[index];
    assert(plaintext !== undefined, 'Each handle has a decrypted value.');
    const value = littleEndian(plaintext, Math.ceil(bits / 8));
    const message = concatBytes([withLength(value), littleEndian(code, 4), withLength(link)]);
    const signed = concatBytes([stringToBytes('USER_DEC'), message, hexToBytes(user), digest(withLength(kemKey))]);
    const signature = hexToBytes(await kms.sign({ hash: sha256(signed) })).slice(0, 64);
    const box = encryptTo(kemKey, concatBytes([message, signature, digest(signerKey)]));
    return concatBytes([littleEndian(code, 4), withLength(box), withLength(hexToBytes(handle)), littleEndian(1, 4)]);
  }

  const shares = await Promise.all(handles.map(shareOf));
  // The payload ends with the party's number and the degree of the secret sharing.
  const payload = toHex(
    concatBytes([
      withLength(signerKey),
      withLength(link),
      littleEndian(shares.length, 8),
      ...shares,
      littleEndian(1, 4),
      littleEndian(0, 4),
    ]),
  );
  const message = { publicKey: toHex(publicKey), ctHandles: handles, userDecryptedShare: payload, extraData };
  const signature = await kms.signTypedData({ domain, types, primaryType: 'UserDecryptResponseVerification', message });
  return { result: [{ payload: withoutPrefix(payload), signature: withoutPrefix(signature), extraData }] };
}
