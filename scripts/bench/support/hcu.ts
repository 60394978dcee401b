// What a transaction used of fhEVM's two limits, by the prices in the source of Zama's own HCULimit.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Hex, TransactionReceipt } from 'viem';
import { readEvent } from '../../../devnet/fhevm/work';
import { FHE_TYPES, typeOfHandle } from '../../../lib/fhe/handle';

export const HCU_LIMITS = { total: 20_000_000, longest: 5_000_000 };

/** By event, the prices of each type. An operation that has two lists has the one for a plain operand first. */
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

export function hcuOf({ logs }: Pick<TransactionReceipt, 'logs'>): typeof HCU_LIMITS {
  const [prices, depths] = [readPrices(), new Map<Hex, number>()];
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
