// A network's public key and CRS. The service sends the CRS as 9 MB of hex, which is decoded only once.

import { TFHE_RS_SAFE_SERIALIZATION_SIZE_LIMIT as SIZE_LIMIT } from '@cofhe/sdk';
import type * as Tfhe from 'tfhe';
import { hexToBytes, isHex } from 'viem';
import { z } from 'zod';
import type { Download } from '../../base/download';
import type { Deployment } from '../../chain/deployment';
import { keyBytesSchema, type TfheModule } from '../encryption';
import { encryptionFailures } from '../errors';
import { downloadKey } from './download-key';

/** The form in which the keys are cached. */
const cachedKeysSchema = z.object({ publicKey: keyBytesSchema, crs: keyBytesSchema });

export interface Keys {
  publicKey: Tfhe.TfheCompactPublicKey;
  crs: Tfhe.CompactPkeCrs;
  bytes: z.infer<typeof cachedKeysSchema>;
}

const decode = (text: string): Uint8Array => hexToBytes(isHex(text, { strict: false }) ? text : `0x${text}`);

function parseKeys(tfhe: TfheModule, bytes: Keys['bytes']): Keys {
  return {
    publicKey: tfhe.TfheCompactPublicKey.safe_deserialize(bytes.publicKey, SIZE_LIMIT),
    crs: tfhe.CompactPkeCrs.safe_deserialize(bytes.crs, SIZE_LIMIT),
    bytes,
  };
}

/** Parses what a key cache holds. It returns undefined if that is nothing, or is not keys that this TFHE can use. */
export function parseCachedKeys(tfhe: TfheModule, cached: unknown): Keys | undefined {
  try {
    return parseKeys(tfhe, cachedKeysSchema.parse(cached));
  } catch {
    return undefined;
  }
}

/** Fetches a deployment's keys, and parses them. */
export async function downloadKeys(tfhe: TfheModule, deployment: Deployment, download: Download): Promise<Keys> {
  const [publicKey, crs] = await Promise.all([
    downloadKey(deployment, 'publicKey', download),
    downloadKey(deployment, 'crs', download),
  ]).catch((cause: unknown) => Promise.reject(encryptionFailures.keys(cause)));
  try {
    return parseKeys(tfhe, { publicKey: decode(publicKey), crs: decode(crs) });
  } catch (cause) {
    // The wasm traps when it is refused more memory.
    throw encryptionFailures[cause instanceof WebAssembly.RuntimeError ? 'proving' : 'unfitKeys'](cause);
  }
}

const isSame = (one: Uint8Array, other: Uint8Array): boolean =>
  one.length === other.length && one.every((byte, index) => byte === other[index]);

export const areSameKeys = ({ bytes: one }: Keys, { bytes: other }: Keys): boolean =>
  isSame(one.publicKey, other.publicKey) && isSame(one.crs, other.crs);
