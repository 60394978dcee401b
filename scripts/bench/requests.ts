import type { Page } from 'puppeteer-core';
import type { InputOf, OperationName, Reply } from '../../lib/background/protocol';
import type { State } from '../../lib/background/state';
import { writeBackup } from '../../lib/vault/backup';

export const PASSWORD = 'a benchmark';

/** Asks the background for something, as one of its pages does. */
export async function request<Name extends OperationName>(
  page: Page,
  operation: Name,
  input: InputOf<Name>,
): Promise<void> {
  const reply = (await page.evaluate(`chrome.runtime.sendMessage(${JSON.stringify({ operation, input })})`)) as Reply;
  if (!reply.ok) throw new Error(reply.message);
}

/** Restoring a backup is the quickest way to give the extension a lot of data. */
export async function restore(page: Page, state: State): Promise<void> {
  await request(page, 'restoreBackup', { text: await writeBackup(state, PASSWORD), password: PASSWORD });
}
