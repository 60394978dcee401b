import type { Page } from 'puppeteer-core';
import { writeBackup } from '../../lib/background/backup';
import type { InputOf, OperationName, Reply, ResultOf } from '../../lib/background/protocol';
import type { State } from '../../lib/background/state';
import type { Extension } from '../browser/launch';
import type { Measure } from './report';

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

/** Restoring a backup is the quickest way to give the extension a lot of data. */
export async function restore(page: Page, state: State): Promise<void> {
  await request(page, 'restoreBackup', { text: await writeBackup(state, PASSWORD), password: PASSWORD });
}

/** From asking to restore 38 MB of nested brackets, to being refused. */
export async function measureBadBackup({ open }: Extension): Promise<Measure> {
  const page = await open('options.html');
  const milliseconds = await page.evaluate(`(async () => {
    const text = '{"a":' + '['.repeat(19e6) + ']'.repeat(19e6) + '}';
    const began = performance.now();
    const { ok } = await chrome.runtime.sendMessage({ operation: 'restoreBackup', input: { text, password: '' } });
    return ok ? NaN : performance.now() - began;
  })()`);
  await page.close();
  return { name: 'Refusing a backup that is 38 MB of brackets', value: Number(milliseconds), unit: 'ms', limit: 1000 };
}
