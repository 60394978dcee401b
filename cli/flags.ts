// These are the flags that several commands have. The hosts are named here again, because the module that defines
// them would slow the help down. A test compares the two.

import type { Subcommand } from './subcommand';

export const HOSTS_IN_WORDS = 'cofhe-v1, cofhe-v2, fhevm';

type Flag = [flags: string, help: string];

/** `--network`, for a command that uses an existing deployment. */
export const NETWORK_FLAG: Flag = [
  '--network <name>',
  'A name that "npm run deploy" was given, the path of a deployment file, or devnet for the running devnet. (default: devnet)',
];

export const SPONSOR_FLAG: Flag = ['--sponsor', 'Adds a bundler and a paymaster service, and turns the faucet off.'];

export const DEVNET_HOST_FLAG: Flag = [
  '--host <name>',
  `The FHE host: ${HOSTS_IN_WORDS}. (default: cofhe-v2, or cofhe-v1 if the data folder has a chain of it)`,
];

export const BLOCK_TIME_FLAG: Flag = [
  '--block-time <seconds>',
  'Mines a block this often, from 0.1 to 30. (default: each transaction is mined at once)',
];

/** Gives a command all the flags of a devnet. */
export function withDevnetFlags(command: Subcommand): Subcommand {
  return command
    .option('--reset', 'Deletes the stored chain of this FHE host and tier, and starts a new one.')
    .option('--fhe', 'Computes on ciphertexts, which needs Rust. Without it, tasks run on decrypted values.')
    .option(...SPONSOR_FLAG)
    .option('--web', 'Also builds the web page, serves it on loopback, and accepts its requests.')
    .option(...DEVNET_HOST_FLAG)
    .option(...BLOCK_TIME_FLAG);
}
