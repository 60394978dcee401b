import { findBrowser } from '../../../scripts/browser/find-browser';
import { buildExtension } from '../../../scripts/launch/build-extension';

/** Builds the extension for Chrome. It throws if Chrome can be neither found nor installed, so no test is skipped. */
export default () => Promise.all([findBrowser('chrome'), buildExtension('chrome')]).then(() => undefined);
