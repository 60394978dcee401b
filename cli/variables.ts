// These are the environment variables that several commands describe in their `--help`.

import { DEVNET_RPC_PORT } from '../lib/chain/local-devnet/constants';
import type { Variables } from './subcommand';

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
  DEVNET_SPONSOR_DAILY_ETH: {
    help: "The most that the devnet's service spends in a UTC day, on players and decks.",
    default: '5',
  },
  DEVNET_WEBHOOK_URL: {
    help: 'A webhook on this machine, which the paymaster service asks as Alchemy would.',
    default: "the devnet's own service decides",
  },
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

/** The variables that say where the deployment of `--network` is found. */
export const NETWORK_VARIABLES = {
  DEPLOYMENTS_DIR: { help: 'The folder of the deployment files.', default: 'deployments' },
  DEVNET_RPC_PORT: DEVNET_VARIABLES.DEVNET_RPC_PORT,
} satisfies Variables;

/** The variables that a build of the extension reads. */
export const BUILD_VARIABLES = {
  DEVNET_RPC_PORT: {
    ...DEVNET_VARIABLES.DEVNET_RPC_PORT,
    help: 'The port on which the extension looks for the devnet.',
  },
  BUILT_IN_NETWORK_FILE: {
    help: 'In a checkout, a file that "zip --network NAME" wrote. The extension then opens on that network. It may not be in .env.',
    default: 'none',
  },
} satisfies Variables;

/** The variables of a command that opens the extension in Chrome. */
export const BROWSER_VARIABLES = {
  CHROME_PATH: { help: 'The Chrome or Chromium to run.', default: 'one that is found, or else installed' },
  PAGE_TIMEOUT_MS: { help: 'How long to wait for something on a page.', default: '120000' },
} satisfies Variables;

/** The variables of `npm start` and `npm run dev`, which run a devnet, a relayer and a browser. */
export const GAME_VARIABLES: Variables = {
  ...DEVNET_VARIABLES,
  ...BROWSER_VARIABLES,
  'RELAYER_*': {
    help: 'Settings for the local relayer, which "npm run relayer -- --help" lists. They are not taken from .env.',
    default: "the devnet's own URL and key",
  },
};

/** The variables of every command that calls Zama's relayer, which is fhEVM's service and not the game's relayer. */
export const FHEVM_VARIABLES: Variables = {
  FHEVM_API_KEY: { help: "On fhevm, an API key for Zama's relayer.", default: 'none' },
  FHEVM_PROXY_URL: { help: "On fhevm, a proxy to call in place of Zama's relayer.", default: 'none' },
};
