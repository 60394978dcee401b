import { findWebKit } from '../../../scripts/browser/webkit';

/** Throws if WebKit can be neither found nor installed, so no test is skipped. */
export default () => findWebKit();
