import { findBrowser } from '../../scripts/browser/find-browser';
import { buildExtension } from '../../scripts/build-extension';

/** Throws if a browser can be neither found nor installed, so no browser test is ever skipped. */
export default async function setup() {
  for (const browser of ['chrome', 'firefox']) {
    await findBrowser(browser);
    await buildExtension(browser);
  }
}
