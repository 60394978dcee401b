import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import * as zamaSdk from '../lib/fhe/fhevm/sdk/exports';

// This script gives the background Zama's SDK as the global `zamaSdk`. The bundle declares a global that is named after
// this file, so the SDK needs a different name.
export default defineUnlistedScript(() => {
  Object.assign(globalThis, { zamaSdk });
});
