import { findBrowser } from '../../../scripts/browser/find-browser';
import { buildExtension } from '../../../scripts/launch/build-extension';

/** Throws if the browser can be neither found nor installed, so no test is ever skipped. */
export default () => Promise.all([findBrowser('chrome'), buildExtension('chrome')]).then(() => undefined);
