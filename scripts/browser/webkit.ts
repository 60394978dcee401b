// Puppeteer cannot drive WebKit, so this module speaks the few WebDriver commands that a game needs to WebKitGTK's driver.

import { execa } from 'execa';
import { Hono } from 'hono';
import which from 'which';
import { openPort } from '../../devnet/services/port';
import { ExplainedError } from '../../lib/base/errors';
import { poll } from '../../lib/base/retry';
import { installFromDebian } from './find-browser';
import { pageTimeoutMs } from './launch';
import { keyOf, SCORED_TILES } from './popup-driver';

const PROGRAMS = ['WebKitWebDriver', 'xvfb-run', 'xauth'];
const DEBIAN_PACKAGES = ['webkit2gtk-driver', 'xvfb', 'xauth'];

/** Emulating a GPU takes processor time and about 80 MB, so it is off, as it is in headless Chrome. */
const WITHOUT_GPU = {
  WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  WEBKIT_DISABLE_DMABUF_RENDERER: '1',
  WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1',
};

/** The key under which WebDriver gives an element's id. */
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

/** A window of WebKit, on a virtual display. */
export interface WebKit {
  /** The id of the process that all of the browser's processes descend from. */
  pid: number | undefined;
  open(url: string): Promise<void>;
  /** Waits until a script's expression is truthy in the page, and returns its value. */
  waitFor(expression: string): Promise<unknown>;
  /** Clicks the first element that a selector matches, as soon as there is one. */
  click(selector: string): Promise<void>;
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

/** Makes sure that WebKit's driver and a virtual display are there, and installs them if it can. */
export function findWebKit(): void {
  if (PROGRAMS.every((program) => which.sync(program, { nothrow: true }))) return;
  if (!installFromDebian('WebKit', DEBIAN_PACKAGES))
    throw new ExplainedError(
      `Playing in WebKit needs Linux, with ${PROGRAMS.join(', ')} on PATH. On Debian, install ${DEBIAN_PACKAGES.join(', ')}.`,
    );
}

/** Starts WebKit with a new profile. */
export async function launchWebKit(): Promise<WebKit> {
  findWebKit();
  // The driver cannot choose a free port, so one is opened and given up for it.
  const port = await openPort('webdriver', 0, new Hono());
  await port.close();
  const args = ['--auto-servernum', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${new URL(port.url).port}`];
  // A process group of its own lets `close` end the display, the driver and the browser together.
  const driver = execa('xvfb-run', args, { stdio: 'ignore', detached: true, env: WITHOUT_GPU, reject: false });

  async function command(method: string, path: string, body?: object): Promise<unknown> {
    const response = await fetch(port.url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  async function until<T>(ask: () => Promise<T | undefined>, what: string): Promise<T> {
    const answer = await poll(ask, { intervalMs: 100, timeoutMs: pageTimeoutMs() });
    if (answer === undefined) throw new Error(`WebKit never got to this: ${what}`);
    return answer;
  }

  async function close(): Promise<void> {
    if (driver.pid && driver.exitCode === null) process.kill(-driver.pid);
    await driver;
  }

  try {
    await until(() => command('GET', '/status').catch(() => undefined), 'its driver listens');
    const session = `/session/${Object(await command('POST', '/session', { capabilities: {} })).sessionId}`;
    const evaluate = (expression: string) =>
      command('POST', `${session}/execute/sync`, { script: `return ${expression};`, args: [] });
    const waitFor = (expression: string) => until(async () => (await evaluate(expression)) || undefined, expression);
    return {
      pid: driver.pid,
      open: async (url) => void (await command('POST', `${session}/url`, { url })),
      waitFor,
      async click(selector) {
        const element = Object(await waitFor(`document.querySelector(${JSON.stringify(selector)})`))[ELEMENT];
        await command('POST', `${session}/element/${element}/click`, {});
      },
      screenshot: async () => Buffer.from(String(await command('GET', `${session}/screenshot`)), 'base64'),
      close: () => command('DELETE', session).then(close, close),
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Clicks a word and Enter on the page's own keys, and returns the labels of its tiles once they have their colours. */
export async function playInWebKit({ waitFor, click }: WebKit, word: string): Promise<unknown> {
  const labels = `[...document.querySelectorAll('${SCORED_TILES}')].map((tile) => tile.ariaLabel)`;
  await waitFor(`document.querySelector('[aria-label="Board"][aria-busy="false"]') !== null`);
  const before = Number(await waitFor(`String(${labels}.length)`));
  for (const letter of word.toUpperCase()) await click(keyOf(letter));
  await click(keyOf('Enter'));
  return waitFor(`${labels}.length > ${before} && ${labels}.slice(${before})`);
}
