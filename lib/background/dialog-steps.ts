import { addNotice, type Notices } from '../base/notices';
import { t } from '../base/translate';
import type { SpendingQuestion } from '../chain/send/over-limit';
import type { WaitingSteps } from '../chain/send/signer';
import type { Store } from '../vault/layout';
import type { Spending } from '../wallet/spending';
import type { RuntimeState } from './runtime-state';

/** Keeps the steps that a dialog began and that a spending limit holds back. A game's job keeps its own. */
export class DialogSteps implements WaitingSteps {
  readonly #runtime: RuntimeState;
  readonly #vault: Store<{ spending: Spending } & Notices>;
  readonly #takeBacks = new Map<string, () => void>();

  constructor(runtime: RuntimeState, vault: Store<{ spending: Spending } & Notices>) {
    this.#runtime = runtime;
    this.#vault = vault;
  }

  ask(question: SpendingQuestion, takeBack: () => void): void {
    this.#takeBacks.set(question.step, takeBack);
    this.#runtime.set({ waitingSteps: [question, ...this.#othersThan(question.step)] });
  }

  dismiss(step: string): void {
    if (this.#takeBacks.delete(step)) this.#runtime.set({ waitingSteps: this.#othersThan(step) });
  }

  takeBack(step: string): void {
    this.#takeBacks.get(step)?.();
    this.dismiss(step);
  }

  async report({ step, title, limit }: SpendingQuestion, isDone: boolean): Promise<void> {
    const notice = isDone
      ? t('$1 waited above your limit for $2, and has now gone through.', title, limit)
      : t('$1 waited above your limit for $2, and has not gone through. Try it again.', title, limit);
    const noting = this.#vault.update((state) => {
      const isAgreed = state.spending.entries.some((entry) => entry.step === step && entry.isApproved);
      if (!isDone || !isAgreed) addNotice(state, notice);
    });
    // A vault that has locked takes no notice, and that must not hide the step's own outcome.
    await noting.catch(() => undefined);
  }

  #othersThan(step: string): SpendingQuestion[] {
    return this.#runtime.facts.waitingSteps.filter((waiting) => waiting.step !== step);
  }
}
