import { createTestWallet } from './wallet';

globalThis.wallet = createTestWallet();
chrome.runtime.onConnectExternal.addListener(globalThis.wallet.serve);
