import { readFileSync } from 'node:fs';
import tfhe from 'node-tfhe';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { MAX_PROOF_BITS } from '../../lib/fhe/handle';
import { keyFiles } from './key-files';

export const SIZE_LIMIT = 1n << 30n;

export interface TfheKeys {
  clientKey: tfhe.TfheClientKey;
  publicKey: tfhe.TfheCompactPublicKey;
}

/**
 * Uses production parameters for encrypting and proving, and tiny, insecure ones for computing. The computing
 * parameters only unpack a verified list, which is then decrypted anyway, and they make that 25 times faster.
 */
function createConfig(): tfhe.TfheConfig {
  const { Shortint, ShortintEncryptionKeyChoice, ShortintCompactPublicKeyEncryptionParametersName: names } = tfhe;
  const lweNoise = Shortint.try_new_t_uniform(30);
  const glweNoise = Shortint.try_new_t_uniform(10);
  // biome-ignore format: dimensions, noise, decomposition, then moduli, a line each
  const computing = Shortint.new_parameters(
    16, 1, 1024,
    lweNoise, glweNoise,
    23, 1, 4, 4,
    4n, 4n, 5n, -128, 64, ShortintEncryptionKeyChoice.Big,
  );
  const encrypting = new tfhe.ShortintCompactPublicKeyEncryptionParameters(
    names.PARAM_PKE_MESSAGE_2_CARRY_2_KS_PBS_TUNIFORM_2M128,
  );
  return tfhe.TfheConfigBuilder.with_custom_parameters(computing)
    .use_dedicated_compact_public_key_parameters(encrypting)
    .build();
}

/** Reads a key from its file. One that is missing or damaged is made again, and saved whole or not at all. */
function loadOrMakeKey<Key extends { safe_serialize(limit: bigint): Uint8Array }>(
  path: string,
  kind: { safe_deserialize(bytes: Uint8Array, limit: bigint): Key },
  make: () => Key,
): Key {
  try {
    return kind.safe_deserialize(readFileSync(path), SIZE_LIMIT);
  } catch {
    const key = make();
    writeWhole(path, key.safe_serialize(SIZE_LIMIT));
    return key;
  }
}

/** Generates a CRS, which takes minutes. The randomness that it is made from is never kept. */
export const makeCrs = (): Uint8Array =>
  tfhe.CompactPkeCrs.from_config(createConfig(), MAX_PROOF_BITS).safe_serialize(SIZE_LIMIT);

/** Returns `undefined` if the bytes are not a CRS. */
export function parseCrs(bytes: Uint8Array): tfhe.CompactPkeCrs | undefined {
  try {
    return tfhe.CompactPkeCrs.safe_deserialize(bytes, SIZE_LIMIT);
  } catch {
    return undefined;
  }
}

/** Loads or makes the network's keys. */
export function loadKeys(folder: string): TfheKeys {
  const files = keyFiles(folder);
  const clientKey = loadOrMakeKey(files.clientKey, tfhe.TfheClientKey, () =>
    tfhe.TfheClientKey.generate(createConfig()),
  );
  const publicKey = loadOrMakeKey(
    files.publicKeyOf(clientKey.safe_serialize(SIZE_LIMIT)),
    tfhe.TfheCompactPublicKey,
    () => tfhe.TfheCompactPublicKey.new(clientKey),
  );
  tfhe.set_server_key(tfhe.TfheServerKey.new(clientKey));
  return { clientKey, publicKey };
}
