import { create } from 'zustand';
import { shell } from '#shell';
import type { InputOf, OperationName, ResultOf } from '../../../lib/background/requests/protocol';
import { BUILD_ID, ownView } from '../../../lib/background/updates/build-id';
import type { View } from '../../../lib/background/view/view';
import { ExplainedError } from '../../../lib/base/errors';
import { t } from '../../../lib/base/translate';
import { dialogBinding } from '../dialogs/dialog-binding';

const TICK_MS = 1000;

const useStore = create<{ revision: number; view: View | undefined }>(() => ({ revision: 0, view: undefined }));

function accept(published: unknown): void {
  const next = ownView(published);
  if (next && next.revision > useStore.getState().revision) useStore.setState(next);
}

/** The background's latest view. It is `undefined` until the first one arrives. */
export function useView(): View | undefined {
  return useStore(({ view }) => view);
}

/** Runs an operation in the background. When this settles, {@link useView} already shows its effect. */
export async function ask<Name extends OperationName>(operation: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
  const reply = await shell.send({ operation, input, build: BUILD_ID, binding: dialogBinding.current });
  if (!reply) throw new ExplainedError(t('FHEordle restarted before it could answer. Try again.'));
  // Only a reply shows which background is running. A stored view may be left from the one before it.
  if (!ownView(reply.published)) {
    // With no view, the page takes no more keys and closes its dialogs.
    useStore.setState({ view: undefined });
    shell.recoverFromOtherBuild();
    throw new ExplainedError(t('FHEordle is being updated. Try again in a moment.'));
  }
  accept(reply.published);
  if (!reply.ok) throw new ExplainedError(reply.message);
  return reply.result as ResultOf<Name>;
}

/**
 * Sends a request as {@link ask} does, but ignores its result and its failure. Use it where a later request will do.
 */
export function tell<Name extends OperationName>(operation: Name, input: InputOf<Name>): void {
  ask(operation, input).catch(() => undefined);
}

/** Reads the stored view, and keeps it current. */
export async function followView(onView: (view: View) => void): Promise<void> {
  useStore.subscribe(({ view }) => view && onView(view));
  await shell.followViews(accept);
  tell('poll', {});
  document.addEventListener('visibilitychange', () => document.hidden || tell('poll', {}));
  setInterval(() => document.hidden || tell('tick', {}), TICK_MS);
}
