import { findBrowser } from '../../../scripts/browser/find-browser';
import { buildExtension } from '../../../scripts/launch/build-extension';

/** Builds the extension for Firefox. It throws if Firefox can be neither found nor installed, so no test is skipped. */
export default () => Promise.all([findBrowser('firefox'), buildExtension('firefox')]).then(() => undefined);
