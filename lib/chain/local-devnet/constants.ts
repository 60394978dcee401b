/** The devnet avoids Hardhat's chain id, 31337, because FHE clients encrypt nothing on that chain. */
export const DEVNET_CHAIN_ID = 420105;

export const DEVNET_NAME = 'Local devnet';

export const DEVNET_RPC_PORT = 8545;

/** The JSON-RPC error code with which the devnet answers until it is ready. */
export const DEVNET_STARTING = -32099;

/** The JSON-RPC error code with which the devnet answers while its disk is full. */
export const DEVNET_DISK_FULL = -32098;

/** The URL of a port on this machine. */
export function loopbackUrl(port: number): string {
  return `http://127.0.0.1:${port}`;
}
