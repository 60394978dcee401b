import { readFile } from 'node:fs/promises';
import puppeteer from 'puppeteer-core';
import { projectPath } from '../lib/base/commands/project';
import { findBrowser } from './browser/find-browser';
import { chromeFlags } from './browser/launch';

/** Draws each size of the icon. */
export async function run(): Promise<void> {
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
}
