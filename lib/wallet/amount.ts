import { parseEther } from 'viem';
import { ExplainedError } from '../base/errors';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';

/** Reads an amount of ETH as a person types one, with a point or a comma, and returns it in wei. */
export function parseAmount(text: string): bigint {
  const bare = cleanPasted(text)
    .normalize('NFKC')
    .replace(/\s*ETH$/i, '');
  const [, whole = '', fraction = ''] = /^(\d*)(?:[.,](\d*))?$/.exec(bare) ?? [];
  // NFKC also turns a superscript or a circled number into digits, which nobody means as one.
  if (whole + fraction === '' || /\p{No}/u.test(text))
    throw new ExplainedError(t('Enter an amount of ETH such as 0.01 or 0,01, with no other separator.'));
  if (/^[1-9]\d{0,2}$/.test(whole) && fraction.length === 3)
    throw new ExplainedError(t('$1 can be read in two ways. Write $2, or $3.', bare, whole + fraction, `${bare}0`));
  if (fraction.length > 18) throw new ExplainedError(t('ETH has at most 18 decimals. Shorten the amount.'));
  const wei = parseEther(`${whole || 0}.${fraction || 0}`);
  if (wei === 0n) throw new ExplainedError(t('Enter an amount above 0.'));
  return wei;
}
