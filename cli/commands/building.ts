import { NETWORK_FLAG } from '../flags';
import { Subcommand } from '../subcommand';
import { BUILD_VARIABLES, DEVNET_VARIABLES, FHEVM_VARIABLES, NETWORK_VARIABLES } from '../variables';

const build = new Subcommand('build')
  .summary('Writes the unpacked extension for Chrome and Firefox.')
  .description('Builds the extension into .output/chrome-mv3 and .output/firefox-mv3.')
  .variables(BUILD_VARIABLES)
  // WXT reads `.env` by itself, as it does for `npm run build:firefox`.
  .ignoreEnvFile()
  .runs(() => import('../../scripts/build'));

const buildWeb = new Subcommand('build:web')
  .summary('Writes the web page for one deployment.')
  .description(
    'Checks a deployment, and writes the static site that plays on it to .output/NAME/web. Any host can serve that folder, under any path.',
  )
  .option(...NETWORK_FLAG)
  .variables({ ...NETWORK_VARIABLES, ...FHEVM_VARIABLES })
  .runs(() => import('../../scripts/build-web'));

const crs = new Subcommand('crs')
  .summary("Makes the devnet's parameters for proofs anew.")
  .description(
    'Makes a CRS, the public parameters for proofs of encryption, for someone who would rather not trust the one that the project ships. It takes about two minutes.',
  )
  .option(
    '--ship',
    "In a checkout, replaces the shipped CRS in devnet/crs. Without it, the CRS goes to the devnet's data folder.",
  )
  .variables({ DEVNET_DATA: DEVNET_VARIABLES.DEVNET_DATA })
  .runs(() => import('../../scripts/crs'));

export const BUILDING_COMMANDS = [build, buildWeb, crs];
