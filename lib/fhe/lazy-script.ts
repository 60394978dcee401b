/** The extension's script with Zama's SDK, which is too large to load on any other host. */
export const SDK_SCRIPT = '/fhevm-sdk.js';
