// In the commands and the relayer, `#fhevm-sdk` resolves to this module.

import type * as Sdk from './exports';

/** Loads and configures Zama's SDK, the first time that it is called. */
export async function loadSdk(): Promise<typeof Sdk> {
  const sdk = await import('./exports');
  const value = process.env.FHEVM_API_KEY?.trim();
  // The SDK runs on one thread, because its threads need Node 21.
  if (!sdk.hasFhevmRuntimeConfig())
    sdk.setFhevmRuntimeConfig({ singleThread: true, auth: value ? { type: 'ApiKeyHeader', value } : undefined });
  return sdk;
}

/** The URL of Zama's relayer. `FHEVM_PROXY_URL` replaces the deployment's with a proxy that adds an API key. */
export const relayerUrl = (named: string): string => process.env.FHEVM_PROXY_URL?.trim().replace(/\/+$/, '') || named;
