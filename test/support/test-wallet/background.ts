import { createTestWallet } from './wallet';

const START_MS = 400;

// The wallet starts only after the first port has been opened, so every browser test meets a wallet that is late.
globalThis.wallet = createTestWallet({ startsLate: true });
chrome.runtime.onConnectExternal.addListener((port) => {
  globalThis.wallet.serve(port);
  setTimeout(globalThis.wallet.start, START_MS);
});
