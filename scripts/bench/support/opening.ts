// This module times how long an extension's page takes to open. An empty page is the baseline.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sleep } from '../../../lib/base/sleep';
import { type Extension, POPUP_SIZE } from '../../browser/launch';
import { type Baseline, median } from './report';

/** Milliseconds from the start of a page's navigation until the frame after `selector` first matches. */
export async function timeOpening(
  { browser, origin }: Pick<Extension, 'browser' | 'origin'>,
  path: string,
  selector: string,
  onFile: (path: string) => void = () => undefined,
): Promise<number> {
  const page = await browser.newPage();
  if (path === 'popup.html') await page.setViewport(POPUP_SIZE);
  page.on('request', (request) => onFile(new URL(request.url()).pathname));
  await page.evaluateOnNewDocument(`
    globalThis.painted = new Promise((resolve) => {
      const check = () => document.querySelector(${JSON.stringify(selector)})
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(check);
      requestAnimationFrame(check);
    })`);
  // Starting a renderer for the new tab is the browser's work, and would otherwise overlap with ours.
  await sleep(500);
  await page.goto(`${origin}/${path}`);
  const milliseconds = Number(await page.evaluate('painted'));
  await page.waitForSelector('h1');
  await page.close();
  return milliseconds;
}

/** An extension's page that has a heading, and no script or style sheet. */
export interface EmptyPage {
  /** Opens the page once, as {@link timeOpening} opens any, and notes the time. */
  sample(): Promise<void>;
  /** The median of the samples so far. */
  baseline(): Baseline;
}

/**
 * Runs `measure` while a throwaway extension with an empty page is installed beside FHEordle.
 * The page is cross-origin isolated, so Chrome starts a process for it each time that it opens.
 * The ratios in `ratios.ts` were chosen for this very page.
 */
export async function withEmptyPage<T>(
  { browser }: Extension,
  path: string,
  measure: (empty: EmptyPage) => Promise<T>,
): Promise<T> {
  const manifest = {
    manifest_version: 3,
    name: 'Empty',
    version: '1',
    background: { service_worker: 'background.js' },
    cross_origin_embedder_policy: { value: 'require-corp' },
    cross_origin_opener_policy: { value: 'same-origin' },
  };
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-bench-'));
  try {
    await writeFile(join(folder, 'manifest.json'), JSON.stringify(manifest));
    await writeFile(join(folder, 'background.js'), '');
    await writeFile(join(folder, path), '<!doctype html><h1>Empty</h1>');
    const id = await browser.installExtension(folder);
    const times: number[] = [];
    const result = await measure({
      sample: async () => {
        times.push(await timeOpening({ browser, origin: `chrome-extension://${id}` }, path, 'h1'));
      },
      baseline: () => ({ name: 'an empty page', value: median(times) }),
    });
    await browser.uninstallExtension(id);
    return result;
  } finally {
    await rm(folder, { recursive: true });
  }
}
