import { existsSync } from 'node:fs';
import {
  Browser,
  BrowserTag,
  detectBrowserPlatform,
  getInstalledBrowsers,
  install,
  resolveBuildId,
} from '@puppeteer/browsers';
import { execaSync } from 'execa';
import which from 'which';
import { workPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';

export type BrowserName = 'chrome' | 'firefox';

const BROWSERS = {
  chrome: {
    variable: 'CHROME_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    applications: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debianPackage: 'chromium',
    download: { browser: Browser.CHROME, title: 'Chrome for Testing' },
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    commands: ['firefox', 'firefox-esr'],
    applications: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    debianPackage: 'firefox-esr',
    download: { browser: Browser.FIREFOX, title: 'Firefox' },
  },
};

const cacheDir = workPath('.cache/browsers');

export const isRoot = (): boolean => process.getuid?.() === 0;

/** Returns the path of a browser that is already on this machine, if there is one. */
export async function locateBrowser(name: BrowserName): Promise<string | undefined> {
  const { variable, commands, applications, download } = BROWSERS[name];
  const chosen = process.env[variable];
  if (chosen) {
    const path = which.sync(chosen, { nothrow: true });
    if (!path) throw new ExplainedError(`${variable} is "${chosen}", which is not a program. Correct it, or unset it.`);
    return path;
  }
  return (
    commands.map((command) => which.sync(command, { nothrow: true })).find(Boolean) ??
    applications.find((path) => existsSync(path)) ??
    (await getInstalledBrowsers({ cacheDir })).find(({ browser }) => browser === download.browser)?.executablePath
  );
}

/** Installs a browser's packages from Debian, if this is root on a system with apt. Returns whether it is. */
export function installFromDebian(name: string, packages: readonly string[]): boolean {
  if (!isRoot() || !which.sync('apt-get', { nothrow: true })) return false;
  console.error(`No ${name} was found. Installing Debian's ${packages.join(', ')} with apt-get.`);
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], ['install', '--yes', '--no-install-recommends', ...packages, 'fonts-dejavu-core']])
    execaSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  return true;
}

async function installBrowser(name: BrowserName): Promise<void> {
  const { debianPackage, download } = BROWSERS[name];
  if (installFromDebian(name, [debianPackage])) return;
  console.error(`No ${name} was found. Downloading ${download.title} into ${cacheDir}.`);
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error('there is no download for this platform');
  await install({
    browser: download.browser,
    cacheDir,
    buildId: await resolveBuildId(download.browser, platform, BrowserTag.STABLE),
  });
}

/** The path of a browser, which is installed first if there is none. */
export async function findBrowser(name: BrowserName): Promise<string> {
  const found = await locateBrowser(name);
  if (found) return found;
  const advice = `Install it yourself, and put it on PATH or set ${BROWSERS[name].variable}.`;
  await installBrowser(name).catch((cause: Error) => {
    throw new ExplainedError(`Installing ${name} failed (${cause.message}). ${advice}`, { cause });
  });
  const installed = await locateBrowser(name);
  if (!installed) throw new ExplainedError(`${name} was installed, but cannot be found. ${advice}`);
  return installed;
}
