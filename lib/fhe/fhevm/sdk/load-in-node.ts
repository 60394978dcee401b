// `#fhevm-sdk` for the commands and the relayer.

import type * as Sdk from './exports';

export async function loadSdk(): Promise<typeof Sdk> {
  const sdk = await import('./exports');
  const value = process.env.FHEVM_API_KEY?.trim();
  // Its threads need Node 21.
  if (!sdk.hasFhevmRuntimeConfig())
    sdk.setFhevmRuntimeConfig({ singleThread: true, auth: value ? { type: 'ApiKeyHeader', value } : undefined });
  return sdk;
}

/** A proxy that adds an API key can stand in for the deployment's relayer. */
export const relayerUrl = (named: string): string => process.env.FHEVM_PROXY_URL?.trim().replace(/\/+$/, '') || named;
