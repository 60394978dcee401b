import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import type { Extension } from '../browser/launch';
import { press } from '../browser/popup-driver';
import { RATIOS } from './ratios';
import { atMostTimes, type Measure, median } from './support/report';

const RUNS = 5;

/** The file has this many opening brackets, and as many closing ones. */
const DEPTH = 19e6;

const REFUSAL = 'not a FHEordle backup';

/**
 * Chooses the file in the Restore dialog, and returns the milliseconds until the frame after the refusal appears.
 * The page itself presses Restore in the next frame, since a driver's calls take a tenth of a second.
 */
async function timeRefusal(page: Page, file: string): Promise<number> {
  await press(page, 'Restore a backup');
  const input = await page.waitForSelector('input[type="file"]');
  if (!input) throw new Error('The Restore dialog has no field for a file.');
  await page.evaluate(`void (globalThis.refused = new Promise((resolve) => addEventListener('change', ({ target, timeStamp }) => {
    const check = () => {
      const alert = target.form.querySelector('[role="alert"]');
      if (alert) setTimeout(() => resolve({ message: alert.textContent, milliseconds: performance.now() - timeStamp }));
      else requestAnimationFrame(check);
    };
    requestAnimationFrame(() => {
      target.form.querySelector('[type="submit"]').click();
      check();
    });
  }, { once: true, capture: true })))`);
  await input.uploadFile(file);
  const { message, milliseconds } = (await page.evaluate('refused')) as { message: string; milliseconds: number };
  if (!message.includes(REFUSAL)) throw new Error(`The file was refused for another reason: ${message}`);
  return milliseconds;
}

/** The milliseconds that the browser takes to read the chosen file as text. */
function timeReading(page: Page): Promise<number> {
  return page.$eval('input[type="file"]', async ({ files }) => {
    const file = files?.[0];
    if (!file) throw new Error('No file is chosen.');
    const began = performance.now();
    await file.text();
    return performance.now() - began;
  });
}

/** The milliseconds until the background refuses the same text, when it comes in a message that no page has checked. */
async function timeRefusedMessage(page: Page): Promise<number> {
  const milliseconds = await page.evaluate(`(async () => {
    const text = await document.querySelector('input[type="file"]').files[0].text();
    const began = performance.now();
    const { message } = await chrome.runtime.sendMessage({ operation: 'restoreBackup', input: { text, password: '' } });
    if (!message?.includes('${REFUSAL}')) throw new Error('The background did not refuse the text as no backup.');
    return performance.now() - began;
  })()`);
  return Number(milliseconds);
}

/** Times the refusal of 38 MB of nested brackets, by the Restore dialog and by the background. */
export async function measureBadBackup({ open }: Extension): Promise<Measure[]> {
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-bench-'));
  const page = await open('options.html');
  try {
    const file = join(folder, 'brackets.json');
    await writeFile(file, `{"a":${'['.repeat(DEPTH)}${']'.repeat(DEPTH)}}`);
    const refusing: number[] = [];
    const reading: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      await page.reload();
      refusing.push(await timeRefusal(page, file));
      reading.push(await timeReading(page));
    }
    return [
      {
        name: 'A backup that is 38 MB of brackets: chosen to refused',
        value: median(refusing),
        unit: 'ms',
        ...atMostTimes(RATIOS.badBackup, { name: 'reading the file', value: median(reading) }),
      },
      { name: 'The same text, sent straight to the background', value: await timeRefusedMessage(page), unit: 'ms' },
    ];
  } finally {
    await page.close();
    await rm(folder, { recursive: true });
  }
}
