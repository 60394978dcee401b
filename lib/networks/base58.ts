import { createBase58check } from '@scure/base';
import { sha256 } from 'viem';

/** Base 58 with a checksum. It has only letters and digits, since chat programs take other signs for formatting. */
export const base58check = createBase58check((bytes) => sha256(bytes, 'bytes'));
