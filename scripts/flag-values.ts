import { ExplainedError } from '../lib/base/errors';
import { parseAmount } from '../lib/wallet/amount';

/** Reads a flag's amount of ETH, and returns it in wei. */
export function parseEtherFlag(flag: string, text: string): bigint {
  try {
    return parseAmount(text);
  } catch (error) {
    throw new ExplainedError(`${flag} is wrong. ${(error as Error).message}`);
  }
}

/** Reads a flag's whole number. Returns undefined if the flag was not given. */
export function parseCountFlag(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max)
    throw new ExplainedError(`${flag} takes a whole number from ${min} to ${max}.`);
  return Number(text);
}
