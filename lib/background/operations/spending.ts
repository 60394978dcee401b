import { formatEther, parseEther, parseGwei } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { SpendingQuestion } from '../../chain/send/over-limit';
import { ObsoleteError } from '../../play/reasons';
import { withdrawStep } from '../../play/withdraw';
import { formatAmount, parseAmount, type Unit } from '../../wallet/amount';
import { chosenAmong, limitsOn } from '../../wallet/limits';
import { approveStep as approve, spentInLastDay } from '../../wallet/spending';
import { roundUp } from '../../wallet/wei';
import { gameJob } from '../jobs/job-names';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { activeSeat, chainIdOf, currentData, currentStore } from '../state/current';
import { nothing } from './fields';

const decimal = z.string().regex(/^\d+(\.\d+)?$/);

/** Reads one field of the limits' form in wei, and names that field in any refusal. */
function parseLimit(label: string, text: string, unit: Unit): string {
  try {
    return String(parseAmount(text, unit));
  } catch (cause) {
    throw new ExplainedError(t('The limit for {0} was not understood. {1}', label, (cause as Error).message), {
      cause,
    });
  }
}

/** The current network's limits as a form shows them, and how much of the day's has been used. */
export const readLimits = query(nothing, ({ vault }) => {
  const data = currentData(vault.state);
  const { spending } = data;
  const { tip, step, day } = limitsOn(chainIdOf(data), spending.limits);
  return {
    network: vault.state.currentNetwork,
    tip: formatAmount(BigInt(tip), 'gwei'),
    step: formatAmount(BigInt(step)),
    day: formatAmount(BigInt(day)),
    spent: formatEther(roundUp(spentInLastDay(spending))),
  };
});

/** Sets the limits of the network that the form was shown for. The tip is in gwei, and the others are in ETH. */
export const setLimits = operation(
  z.object({ network: z.string(), tip: z.string(), step: z.string(), day: z.string() }),
  async ({ vault, resume }, input) => {
    const limits = {
      tip: parseLimit(t('a tip'), input.tip, 'gwei'),
      step: parseLimit(t('one step'), input.step, 'ETH'),
      day: parseLimit(t('a day'), input.day, 'ETH'),
    };
    await vault.update((state) => {
      if (state.currentNetwork !== input.network) throw new ObsoleteError({ code: 'network-switched' });
      const data = currentData(state);
      data.spending.limits = chosenAmong(chainIdOf(data), limits);
    });
    resume();
  },
);

/** Lets a step exceed the spending limits once, up to the amounts that its question showed. */
export const approveStep = operation(
  z.object({ step: z.string(), maxCost: decimal, maxTip: decimal }),
  async ({ vault, wallets, resume }, { step, maxCost, maxTip }) => {
    await currentStore(vault).update(({ spending }) =>
      approve(spending, step, { cost: parseEther(maxCost), tip: parseGwei(maxTip) }),
    );
    wallets.dialogSteps.dismiss(step);
    resume();
  },
);

function checkMayTakeBack(question: SpendingQuestion | undefined): void {
  if (!question) throw new ExplainedError(t('This step is no longer waiting, so it was not taken back.'));
  if (question.wasSent)
    throw new ExplainedError(t('This step was already sent at a lower price, so it cannot be taken back.'));
}

async function takeBackGameStep({ vault, jobs }: Pick<Services, 'vault' | 'jobs'>, step: string): Promise<void> {
  function questionOf(id: string): SpendingQuestion | undefined {
    const question = jobs.failureOf(gameJob(id))?.question;
    return question?.step === step ? question : undefined;
  }
  const id = activeSeat(currentData(vault.state))?.games.find((game) => questionOf(game.id))?.id ?? '';
  // A try that is under way may find a lower price, and send the step.
  while (jobs.isRunning(gameJob(id))) await jobs.finished(gameJob(id));
  checkMayTakeBack(questionOf(id));
  const withdrawing = currentStore(vault).update((data) => {
    const seat = activeSeat(data);
    if (seat) withdrawStep(seat, data, id, { code: 'taken-back' });
  });
  // The change runs as the game's job, so that no new try starts before it is saved.
  jobs.start(gameJob(id), () => withdrawing);
  await withdrawing;
}

/** Stops a step that waits above a limit, so that it is not sent when the price falls or the limit rises. */
export const declineStep = operation(z.object({ step: z.string() }), async (services, { step }) => {
  const question = services.runtime.facts.waitingSteps.find((waiting) => waiting.step === step);
  if (!question) return takeBackGameStep(services, step);
  checkMayTakeBack(question);
  services.wallets.dialogSteps.takeBack(step);
});
