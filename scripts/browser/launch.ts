import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Browser, type LaunchOptions, type Page, TimeoutError } from 'puppeteer-core';
import { outputFolder } from '../launch/build-extension';
import { turnOnDeveloperMode } from './developer-mode';
import { type BrowserName, findBrowser, isRoot } from './find-browser';

/** Firefox gives each install a random address, unless a preference fixes one. */
const FIREFOX_UUID = '0f4e07d1-e000-4000-8000-000000420105';

/** Headless Chrome's own screen is too low for a full-height popup, and emulating a GPU takes a whole core. */
const HEADLESS_FLAGS = ['--screen-info={1280x900}', '--disable-gpu'];

export const POPUP_SIZE = { width: 372, height: 590 };

/** How long to wait for something on a page. Puppeteer's own 30 s is too short for a proof on a busy machine. */
export const pageTimeoutMs = (): number => Number(process.env.PAGE_TIMEOUT_MS ?? 120_000);

export interface LaunchSettings {
  browser?: BrowserName;
  headless?: boolean;
  /** A profile to keep. Without one, the browser starts clean and leaves nothing. */
  profile?: string;
  /** The unpacked extension, if it is not the last build. */
  folder?: string;
  /** Chrome's Developer mode, which lets the extension reload itself. It is on by default in a kept profile. */
  developerMode?: boolean;
}

/** A browser with FHEordle loaded. */
export interface Extension {
  browser: Browser;
  origin: string;
  /** Opens one of the extension's pages in a new tab. */
  open(page: string): Promise<Page>;
}

/** Flags that keep Chrome off the internet. As root, Chrome also needs its sandbox turned off. */
export function chromeFlags(): string[] {
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return isRoot() ? [...quiet, '--no-sandbox'] : quiet;
}

function extensionOptions(name: BrowserName, folder: string): LaunchOptions {
  if (name === 'firefox') {
    const { id } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')).browser_specific_settings.gecko;
    // `--remote-allow-system-access` lets Puppeteer open the extension's pages.
    return {
      args: ['--remote-allow-system-access'],
      extraPrefsFirefox: { 'extensions.webextensions.uuids': JSON.stringify({ [id]: FIREFOX_UUID }) },
    };
  }
  return { enableExtensions: true };
}

/** Starts a browser with no extension. */
export async function launchBrowser(name: BrowserName, options: LaunchOptions = {}): Promise<Browser> {
  return puppeteer.launch({
    browser: name,
    executablePath: await findBrowser(name),
    defaultViewport: null,
    protocolTimeout: 300_000,
    // The command handles signals itself, so that it can stop the devnet before it closes the browser.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
    ...(name === 'chrome' && {
      pipe: true,
      args: [...chromeFlags(), ...(options.headless === false ? [] : HEADLESS_FLAGS)],
    }),
    ...options,
  });
}

/** Starts a browser, and installs the unpacked extension in it. */
export async function launchExtension(settings: LaunchSettings = {}): Promise<Extension> {
  const { browser: name = 'chrome', headless = true, profile, folder = outputFolder(name) } = settings;
  const { developerMode = profile !== undefined } = settings;
  const browser = await launchBrowser(name, { headless, userDataDir: profile, ...extensionOptions(name, folder) });
  try {
    if (name === 'chrome' && developerMode) await turnOnDeveloperMode(browser);
    const id = await browser.installExtension(folder);
    const origin = name === 'firefox' ? `moz-extension://${FIREFOX_UUID}` : `chrome-extension://${id}`;
    return { browser, origin, open: (page) => openPage(browser, `${origin}/${page}`, headless) };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

async function openPage(browser: Browser, url: string, isHeadless: boolean): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(pageTimeoutMs());
  if (isHeadless) await page.setViewport(url.includes('/popup.html') ? POPUP_SIZE : { width: 1100, height: 800 });
  if (url.startsWith('chrome-extension:')) {
    await page.goto(url);
    return page;
  }
  // Firefox reports no events from an extension's page, so this navigation never seems to end.
  await page.goto(url, { timeout: 1000 }).catch((error: unknown) => {
    if (!(error instanceof TimeoutError)) throw error;
  });
  await page.waitForFunction(() => location.protocol === 'moz-extension:' && document.readyState === 'complete', {
    polling: 50,
  });
  return page;
}
