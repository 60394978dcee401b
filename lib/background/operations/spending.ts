import { formatEther, formatGwei, parseEther, parseGwei } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { parseAmount } from '../../wallet/amount';
import { approveStep as approve, spentInLastDay } from '../../wallet/spending';
import { roundUp } from '../../wallet/wei';
import { operation, query } from '../requests/operation';
import { nothing } from './fields';

const decimal = z.string().regex(/^\d+(\.\d+)?$/);

/** Reads one field of the limits' form as an amount of ETH, and names that field in any refusal. */
function parseLimit(label: string, text: string): bigint {
  try {
    return parseAmount(text);
  } catch (cause) {
    throw new ExplainedError(t('The limit for $1 must be a number above 0, such as 0.5 or 2.', label), { cause });
  }
}

/** The current network's limits as a form shows them, and how much of the day's has been used. */
export const readLimits = query(nothing, ({ vault }) => {
  const { spending, networks } = vault.state;
  const { tip, step, day } = spending.limits;
  return {
    network: networks.current,
    tip: formatGwei(BigInt(tip)),
    step: formatEther(BigInt(step)),
    day: formatEther(BigInt(day)),
    spent: formatEther(roundUp(spentInLastDay(spending))),
  };
});

/** Sets the limits of the network that the form was shown for. The tip is in gwei, and the others are in ETH. */
export const setLimits = operation(
  z.object({ network: z.string(), tip: z.string(), step: z.string(), day: z.string() }),
  async ({ vault, resume }, input) => {
    const limits = {
      tip: String(parseGwei(formatEther(parseLimit(t('the tip'), input.tip.replace(/gwei\s*$/i, ''))))),
      step: String(parseLimit(t('one step'), input.step)),
      day: String(parseLimit(t('a day'), input.day)),
    };
    await vault.update(({ spending, networks }) => {
      if (networks.current !== input.network) throw new ExplainedError(t('The network was switched. Try again.'));
      spending.limits = limits;
    });
    resume();
  },
);

/** Lets a step exceed the spending limits once, up to the amounts that its question showed. */
export const approveStep = operation(
  z.object({ step: z.string(), maxCost: decimal, maxTip: decimal }),
  async ({ vault, runtime, resume }, { step, maxCost, maxTip }) => {
    await vault.update(({ spending }) =>
      approve(spending, step, { cost: parseEther(maxCost), tip: parseGwei(maxTip) }),
    );
    runtime.set({ waitingSteps: runtime.facts.waitingSteps.filter((question) => question.step !== step) });
    resume();
  },
);
