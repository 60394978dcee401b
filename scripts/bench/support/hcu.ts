// fhEVM prices each FHE operation in homomorphic complexity units (HCU). The prices here come from Zama's HCULimit.sol.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Hex, TransactionReceipt } from 'viem';
import { readEvent } from '../../../devnet/fhevm/work';
import { FHE_TYPES, typeOfHandle } from '../../../lib/fhe/handle';

/** The most HCU that a transaction may use in all, and along its longest chain of dependent operations. */
export const HCU_LIMITS = { total: 20_000_000, longest: 5_000_000 };

/** Reads the prices by event and then by type. Where a type has two, the price for a plaintext operand comes first. */
function readPrices(): Map<string, Map<string, number[]>> {
  const source = readFileSync(
    createRequire(import.meta.url).resolve('@fhevm/host-contracts/contracts/HCULimit.sol'),
    'utf8',
  );
  const prices = new Map<string, Map<string, number[]>>();
  for (const part of source.split('function checkHCUFor').slice(1)) {
    const byType = new Map<string, number[]>();
    for (const [, type = '', price] of part.matchAll(/FheType\.(\w+)\) \{\s*opHCU = (\d+)/g))
      byType.set(type, [...(byType.get(type) ?? []), Number(price)]);
    prices.set(part.slice(0, part.indexOf('(')).replace(/^IfThen/, 'FheIfThen'), byType);
  }
  return prices;
}

/** How much of each of {@link HCU_LIMITS} a transaction used. */
export function hcuOf({ logs }: Pick<TransactionReceipt, 'logs'>): typeof HCU_LIMITS {
  const prices = readPrices();
  const depths = new Map<Hex, number>();
  let total = 0;
  for (const { name, words } of logs.map(readEvent).filter(({ name }) => prices.has(name))) {
    const result = words.at(-1) ?? '0x';
    const isComparison = /^Fhe(Eq|Ne|Ge|Gt|Le|Lt)$/.test(name);
    const { bits } = FHE_TYPES[typeOfHandle(isComparison ? (words[0] ?? '0x') : result)];
    const choices = prices.get(name)?.get(bits === 1 ? 'Bool' : `Uint${bits}`) ?? [];
    const price = choices.at(BigInt(words[2] ?? 0) === 0n ? -1 : 0) ?? Number.NaN;
    total += price;
    depths.set(result, price + Math.max(...words.slice(0, -1).map((word) => depths.get(word) ?? 0)));
  }
  return { total, longest: Math.max(0, ...depths.values()) };
}
