import { addNotice } from '../base/notices';
import { t } from '../base/translate';
import type { SpendingQuestion } from '../chain/send/over-limit';
import type { WaitingSteps } from '../chain/send/signer';
import type { Store } from '../vault/layout';
import { STEP_TITLES } from '../wording/steps';
import type { RuntimeState } from './runtime-state';
import { currentData } from './state/current';
import type { State } from './state/state';

/** Keeps the steps that a dialog began and that a spending limit holds back. A game's job keeps its own. */
export class DialogSteps implements WaitingSteps {
  readonly #runtime: RuntimeState;
  readonly #vault: Store<State>;
  readonly #takeBacks = new Map<string, () => void>();

  constructor(runtime: RuntimeState, vault: Store<State>) {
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

  async report({ step, action, limit }: SpendingQuestion, isDone: boolean): Promise<void> {
    const title = STEP_TITLES[action];
    const notice = isDone
      ? t('{0} waited above your limit for {1}, and has now gone through.', title, limit)
      : t('{0} waited above your limit for {1}, and has not gone through. Try it again.', title, limit);
    const noting = this.#vault.update((state) => {
      const isAgreed = currentData(state).spending.entries.some((entry) => entry.step === step && entry.isApproved);
      if (!isDone || !isAgreed) addNotice(state, notice);
    });
    // A vault that has locked takes no notice, and that must not hide the step's own outcome.
    await noting.catch(() => undefined);
  }

  #othersThan(step: string): SpendingQuestion[] {
    return this.#runtime.facts.waitingSteps.filter((waiting) => waiting.step !== step);
  }
}
