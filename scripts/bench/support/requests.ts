import type { Page } from 'puppeteer-core';
import type { InputOf, OperationName, Reply, ResultOf } from '../../../lib/background/requests/protocol';
import { writeBackup } from '../../../lib/background/state/backup';
import type { State } from '../../../lib/background/state/state';

export const PASSWORD = 'a benchmark';

/** Asks the background for something, as one of its pages does. */
export async function request<Name extends OperationName>(
  page: Page,
  operation: Name,
  input: InputOf<Name>,
): Promise<ResultOf<Name>> {
  const reply = (await page.evaluate(`chrome.runtime.sendMessage(${JSON.stringify({ operation, input })})`)) as Reply<
    ResultOf<Name>
  >;
  if (!reply.ok) throw new Error(reply.message);
  return reply.result;
}

/** Restores `state` as a backup, which is the quickest way to give the extension a lot of data. */
export async function restore(page: Page, state: State): Promise<void> {
  await request(page, 'restoreBackup', { text: await writeBackup(state, PASSWORD), password: PASSWORD });
}
