// The flags and variables that several commands describe in their `--help`.

import { DEVNET_VARIABLES } from '../../devnet/help';
import type { Flag, Variables } from '../../lib/base/commands/help';
import { DEVNET_ID } from '../../lib/networks/records';

/** `--network`, for a command that uses an existing deployment. */
export const NETWORK_FLAG = {
  value: 'NAME',
  help: `A name that "npm run deploy" was given, the path of a deployment file, or ${DEVNET_ID} for the running devnet.`,
  default: DEVNET_ID,
} satisfies Flag;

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
    help: 'A file from "npm run zip -- --network NAME". The extension then opens on that network. It may not be in .env.',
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
