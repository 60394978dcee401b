/** The script that holds Zama's SDK. The SDK is large, so it is loaded only on an fhEVM network. */
export const SDK_SCRIPT = 'fhevm-sdk.js';
