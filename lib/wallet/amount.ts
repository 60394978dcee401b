import { formatUnits, parseUnits } from 'viem';
import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import { unambiguous } from './amount-text';

const DECIMALS = { ETH: 18, gwei: 9 };

export type Unit = keyof typeof DECIMALS;

/** Reads an amount as a person types one, with a point or a comma, and returns it in wei. */
export function parseAmount(text: string, unit: Unit = 'ETH'): bigint {
  const bare = cleanPasted(text)
    .normalize('NFKC')
    .replace(new RegExp(`\\s*${unit}$`, 'i'), '');
  const [, whole = '', fraction = ''] = /^(\d*)(?:[.,](\d*))?$/.exec(bare) ?? [];
  // NFKC also turns a superscript or a circled number into digits, which nobody means as one.
  if (whole + fraction === '' || /\p{No}/u.test(text))
    throw new ExplainedError(t('Enter an amount of {0} such as 0.01 or 0,01, with no other separator.', unit));
  if (unambiguous(bare) !== bare)
    throw new ExplainedError(
      t('{0} can be read in two ways. Write {1}, or {2}.', bare, whole + fraction, unambiguous(bare)),
    );
  if (fraction.length > DECIMALS[unit])
    throw new ExplainedError(t('An amount of {0} has at most {1} decimals. Shorten it.', unit, DECIMALS[unit]));
  const wei = parseUnits(`${whole || 0}.${fraction || 0}`, DECIMALS[unit]);
  if (wei === 0n) throw new ExplainedError(t('Enter an amount above 0.'));
  return wei;
}

/** Writes an amount of wei so that {@link parseAmount} reads it back exactly. */
export const formatAmount = (wei: bigint, unit: Unit = 'ETH'): string => unambiguous(formatUnits(wei, DECIMALS[unit]));
