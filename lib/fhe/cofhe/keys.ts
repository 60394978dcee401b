import { TFHE_RS_SAFE_SERIALIZATION_SIZE_LIMIT as SIZE_LIMIT } from '@cofhe/sdk';
import type * as Tfhe from 'tfhe';
import { hexToBytes } from 'viem';
import type { TfheModule } from '../encryption';
import { encryptionFailures } from '../errors';

/**
 * Wraps a parser so that it remembers its last result. The SDK parses each key once to check it and again to use it,
 * and a CRS is 9 MB of hex.
 */
function parsedOnce<Key>(parse: (bytes: Uint8Array) => Key): (hex: string) => Key {
  let last: { hex: string; key: Key } | undefined;
  return (hex) => {
    if (last?.hex !== hex) last = { hex, key: parse(hexToBytes(`0x${hex.replace(/^0x/, '')}`)) };
    return last.key;
  };
}

export interface KeyParsers {
  publicKey(hex: string): Tfhe.TfheCompactPublicKey;
  crs(hex: string): Tfhe.CompactPkeCrs;
}

/** Makes parsers for a network's public key and CRS. */
export function keyParsers(tfhe: TfheModule): KeyParsers {
  return {
    publicKey: parsedOnce((bytes) => tfhe.TfheCompactPublicKey.safe_deserialize(bytes, SIZE_LIMIT)),
    crs: parsedOnce((bytes) => tfhe.CompactPkeCrs.safe_deserialize(bytes, SIZE_LIMIT)),
  };
}

/** What a failure of the SDK's `fetchKeys` means. */
export function explainKeyFailure(cause: unknown): Error {
  return encryptionFailures[String(cause).includes('Error serializing') ? 'unfitKeys' : 'keys'](cause);
}
