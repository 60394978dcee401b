import { z } from 'zod';

/** An amount of wei or gas as it is stored and sent between pages: a whole number in decimal. */
export const weiSchema = z.string().regex(/^\d+$/);

/** Rounds an amount up to two significant digits, so that it is short to read and never understated. */
export function roundUp(amount: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, String(amount).length - 2));
  return ((amount + unit - 1n) / unit) * unit;
}
