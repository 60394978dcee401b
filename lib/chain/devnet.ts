/** The SDK's `localcofhe` chain, which it treats as a production chain. */
export const DEVNET_CHAIN_ID = 420105;

export const DEVNET_NAME = 'Local devnet';

/** The ports at which the SDK's `localcofhe` chain expects each service. */
export const DEVNET_PORTS = { rpc: 8545, keys: 9448, verifier: 3001, decryption: 3000 } as const;

/** The JSON-RPC error code with which the devnet answers until it is ready. */
export const DEVNET_STARTING = -32099;

/** The URL of a port on this machine. */
export function loopbackUrl(port: number): string {
  return `http://127.0.0.1:${port}`;
}
