// The flags and variables that the commands which start a devnet have in common.

import type { Command, Variables } from '../lib/base/commands/help';
import { DEVNET_RPC_PORT } from '../lib/chain/local-devnet/constants';
import { DEFAULT_HOST, HOST_NAMES, IMPLIED_HOST } from '../lib/fhe/host-name';

/** The flags of every command that starts a devnet. */
export const DEVNET_FLAGS = {
  reset: { help: 'Deletes the stored chain of this FHE host and tier, and starts a new one.' },
  fhe: { help: 'Computes on ciphertexts, which needs Rust. Without it, tasks run on decrypted values.' },
  sponsor: { help: 'Adds a bundler and a paymaster service, and turns the faucet off.' },
  web: { help: 'Also builds the web page, serves it on loopback, and accepts its requests.' },
  host: {
    value: 'NAME',
    help: `The FHE host: ${HOST_NAMES.join(', ')}.`,
    default: `${DEFAULT_HOST}, or ${IMPLIED_HOST} if the data folder has a chain of it`,
  },
  'block-time': {
    value: 'SECONDS',
    help: 'Mines a block this often, from 0.1 to 30.',
    default: 'each transaction is mined at once',
  },
} satisfies Command['flags'];

/** The variables that a devnet reads as it starts. */
export const DEVNET_VARIABLES = {
  DEVNET_DATA: { help: "The folder for the devnet's chains and keys.", default: '.devnet' },
  DEVNET_CACHE: { help: 'The folder for what the devnet installs, such as the bundler.', default: '.cache' },
  DEVNET_RPC_PORT: { help: "The port of the devnet's node.", default: String(DEVNET_RPC_PORT) },
  DEVNET_KEYS_PORT: { help: "The port of CoFHE's key service.", default: '9448' },
  DEVNET_VERIFIER_PORT: { help: "The port of CoFHE's verifier.", default: '3001' },
  DEVNET_DECRYPTION_PORT: { help: "The port of CoFHE's decryption service.", default: '3000' },
  DEVNET_ZAMA_PORT: { help: "The port of Zama's relayer, on fhevm.", default: '3002' },
  DEVNET_BUNDLER_PORT: { help: "The port of the sponsor's bundler.", default: '4337' },
  DEVNET_PAYMASTER_PORT: { help: "The port of the sponsor's paymaster service.", default: '4338' },
  DEVNET_WEB_PORT: { help: 'The port of the web page, with --web.', default: '8080' },
  DEVNET_SITE_URL: {
    help: 'Without --web, a site that you serve on this machine yourself. The devnet accepts its requests.',
    default: 'no web page is answered',
  },
  DEVNET_SPONSOR_ACCOUNT_ETH: { help: 'The most that the sponsor pays for one account in a UTC day.', default: '0.25' },
  DEVNET_SPONSOR_DAILY_ETH: { help: 'The most that the sponsor pays for all accounts in a UTC day.', default: '5' },
  DEVNET_SERVICE_LAG: {
    help: 'The seconds for which the decryption service denies a new grant, as one does whose node lags. At most 600.',
    default: '0',
  },
  DEVNET_COFHE_NETWORK: {
    help: "What a new cofhe-v2 chain acts as: testnet, or mainnet, where the TaskManager has another address and admits only the game's contracts.",
    default: 'testnet',
  },
  DEVNET_PROOF_METADATA: {
    help: "The metadata that cofhe-v2's verifier expects in a proof: with-contract or without-contract.",
    default: 'with-contract',
  },
} satisfies Variables;
