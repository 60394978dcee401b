import { BLOCK_TIME_FLAG, DEVNET_HOST_FLAG, SPONSOR_FLAG, withDevnetFlags } from '../flags';
import { Subcommand } from '../subcommand';
import { BROWSER_VARIABLES, DEVNET_VARIABLES, GAME_VARIABLES } from '../variables';

const start = withDevnetFlags(new Subcommand('start'))
  .summary('Starts a local chain, and opens the game in a browser.')
  .description(
    'Builds the extension, starts a devnet and a relayer, and opens the game in Chrome. A devnet that is already running is used.',
  )
  .variables(GAME_VARIABLES)
  .runs(() => import('../../scripts/start'));

const demo = new Subcommand('demo')
  .summary('Plays one game in a browser with no window.')
  .description(
    'Plays one game on the devnet in a headless Chrome, prints its rows, and saves a screenshot as .output/demo.png. It starts a devnet if none is running.',
  )
  .option(...DEVNET_HOST_FLAG)
  .option(...SPONSOR_FLAG)
  .option(...BLOCK_TIME_FLAG)
  .variables({ ...DEVNET_VARIABLES, ...BROWSER_VARIABLES })
  .runs(() => import('../../scripts/demo'));

const devnet = withDevnetFlags(new Subcommand('devnet'))
  .summary('Starts the local chain alone.')
  .description('Runs a local chain with the game deployed, and the services of an FHE host, until it is stopped.')
  .variables(DEVNET_VARIABLES)
  .runs(() => import('../../devnet/main'));

export const PLAYING_COMMANDS = [start, demo, devnet];
