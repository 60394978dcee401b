import { BLOCK_TIME_FLAG, DEVNET_HOST_FLAG, NETWORK_FLAG, SPONSOR_FLAG, withDevnetFlags } from '../flags';
import { Subcommand } from '../subcommand';
import { BROWSER_VARIABLES, DEVNET_VARIABLES, FHEVM_VARIABLES, GAME_VARIABLES, NETWORK_VARIABLES } from '../variables';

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

const play = new Subcommand('play')
  .summary('Plays a game in this terminal.')
  .description(
    'Plays a game in this terminal, on the running devnet or on another network. Type a word and press Enter, or type "give up". A game that is interrupted goes on at the next run.',
  )
  .option(...NETWORK_FLAG)
  .option('--mode <name>', 'The mode: solo, daily or relayed. (default: solo)')
  .option('--code <code>', "Plays the Challenge that has this code. It may also be the invitation's link.")
  .option('--hard', 'Starts the game in hard mode.')
  .option('--prove-win', 'Puts a win on the leaderboard, which publishes its guesses.')
  .option('--solver', 'Plays by itself.')
  .option('--json', 'Prints the result as JSON. All else then goes to standard error.')
  .option('--tip-limit <gwei>', 'Changes the highest tip that the account pays, for this run and later ones.')
  .option('--step-limit <eth>', 'Changes the most that one step may cost, for this run and later ones.')
  .option('--day-limit <eth>', 'Changes the most that all steps may cost in 24 hours, for this run and later ones.')
  .variables({
    PLAYER_PRIVATE_KEY: { help: 'The key of the account that plays. The devnet needs none, and ignores it.' },
    PLAYER_DATA: { help: 'The folder for the games and the permits.', default: '.fheordle' },
    ...NETWORK_VARIABLES,
    ...FHEVM_VARIABLES,
  })
  .runs(() => import('../../scripts/play'));

export const PLAYING_COMMANDS = [start, play, demo, devnet];
