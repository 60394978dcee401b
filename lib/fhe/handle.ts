import type { Handle } from '../chain/hex';

/** The encrypted types, with their codes in TFHE-rs and their widths in bits. */
export const FHE_TYPES = {
  bool: { code: 0, bits: 1 },
  uint8: { code: 2, bits: 8 },
  uint16: { code: 3, bits: 16 },
  uint32: { code: 4, bits: 32 },
  uint64: { code: 5, bits: 64 },
  uint128: { code: 6, bits: 128 },
  address: { code: 7, bits: 160 },
  uint256: { code: 8, bits: 256 },
} as const;

export type FheType = keyof typeof FHE_TYPES;

export const FHE_TYPE_NAMES = Object.keys(FHE_TYPES) as FheType[];

/** One proof covers at most this many bits of input. */
export const MAX_PROOF_BITS = 2048;

/** How many bits of one proof these values take up. */
export function totalBits(values: readonly { type: FheType }[]): number {
  return values.reduce((bits, { type }) => bits + FHE_TYPES[type].bits, 0);
}

/** The type with this code, if there is one. */
export function typeOfCode(code: number | undefined): FheType | undefined {
  return FHE_TYPE_NAMES.find((type) => FHE_TYPES[type].code === code);
}

/** Reads a handle's type, which every FHE host puts in its second-to-last byte. It throws if the type is unknown. */
export function typeOfHandle(handle: Handle): FheType {
  const type = typeOfCode(Number.parseInt(handle.slice(-4, -2), 16) & 0x7f);
  if (!type) throw new RangeError(`${handle} names no encrypted type.`);
  return type;
}
