import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import * as zamaSdk from '../lib/fhe/fhevm/sdk/exports';

// The bundle declares a global by this file's name, so the SDK needs another.
export default defineUnlistedScript(() => {
  Object.assign(globalThis, { zamaSdk });
});
