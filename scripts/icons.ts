import { readFile } from 'node:fs/promises';
import puppeteer from 'puppeteer-core';
import { readCommandLine } from '../lib/base/commands/command-line';
import { projectPath } from '../lib/base/commands/project';
import { findBrowser } from './browser/find-browser';
import { chromeFlags } from './browser/launch';
import { BROWSER_VARIABLES } from './help/shared';

readCommandLine({
  usage: 'npm run icons --',
  summary:
    "Draws the extension's icons in public/icon, and the home screen's in web/icons, from icon.svg, with a headless Chrome.",
  flags: {},
  variables: { CHROME_PATH: BROWSER_VARIABLES.CHROME_PATH },
  ignoresEnvFile: true,
});

const browser = await puppeteer.launch({ executablePath: await findBrowser('chrome'), args: chromeFlags() });
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0">${await readFile(projectPath('public/icon/icon.svg'), 'utf8')}`);
for (const size of [16, 32, 48, 96, 128]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `${projectPath('public/icon', String(size))}.png`, omitBackground: true });
}
// A phone rounds an icon's corners itself, and would show black where they are transparent.
await page.$eval('svg > rect', (background) => background.removeAttribute('rx'));
for (const size of [192, 512]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `${projectPath('web/icons', String(size))}.png` });
}
await browser.close();
