import { withDevnetFlags } from '../flags';
import { Subcommand } from '../subcommand';
import {
  BROWSER_VARIABLES,
  BUILD_VARIABLES,
  DEVNET_VARIABLES,
  FHEVM_VARIABLES,
  GAME_VARIABLES,
  NETWORK_VARIABLES,
} from '../variables';

const dev = withDevnetFlags(new Subcommand('dev'))
  .summary('Starts the game, and reloads it as its sources change.')
  .description(
    'Does what "npm start" does with a development build, which is rebuilt and reloaded when its sources change.',
  )
  .variables(GAME_VARIABLES)
  .runs(() => import('../../scripts/dev'));

const zip = new Subcommand('zip')
  .summary('Packages the extension for the stores.')
  .description(
    "Writes the packages for Chrome and Firefox, and the sources for Mozilla's reviewers, to .output. It fails if Mozilla's linter finds an error.",
  )
  .option(
    '--network <name>',
    'Checks this deployment, given by its name or its file, and writes packages that open on it to .output/NAME. (default: the packages open on the devnet)',
  )
  .variables({ ...NETWORK_VARIABLES, ...BUILD_VARIABLES, ...FHEVM_VARIABLES })
  .runs(() => import('../../scripts/zip'));

const bench = new Subcommand('bench')
  .summary('Measures the product against its targets.')
  .description(
    'Measures the product against its targets, and exits with 1 if one is missed. By default it measures npm start and a game in Chrome. The flags from --fhe on choose other parts instead, and may be combined.',
  )
  .option('--json', 'Prints the report as JSON.')
  .option('--write', "Replaces the tables of the report's parts in docs/performance.md.")
  .option('--from <file>', 'Takes the report that --json has printed to this file. (default: a new run)')
  .option(
    '--quick',
    'Leaves out the first start, the draws of --fhe, eight of the ten rounds of --load, five days of --week, and the extension, Firefox and WebKit in --web.',
  )
  .option('--fhe', 'Measures each circuit on ciphertexts, which needs Rust.')
  .option(
    '--client',
    "Times the command, and each of the client's actions and the pages' requests on a small and a large account.",
  )
  .option('--load', 'Measures a devnet on which 50 players play at once.')
  .option('--hosts', 'Measures the same game on each FHE host.')
  .option('--nodes', 'Counts the requests that the extension and the relayer send to a node.')
  .option('--pool', "Measures a newcomer's game and the making of a deck, also on go-ethereum, which needs Go.")
  .option('--race', 'Measures the gas of a race, also on go-ethereum, which needs Go, and a popup that has one open.')
  .option('--serve', 'Measures 24 sponsored players who arrive together, and the requests of one who waits.')
  .option('--week', 'Measures "serve" through a simulated week of 200 players a day, which takes about half an hour.')
  .option(
    '--web',
    "Measures a friend's first visit to the web page, with its downloads and its memory. It needs Linux.",
  )
  .option(
    '--sponsor',
    "Measures an invited friend's first game, what a sponsor adds to a guess, and its requests on go-ethereum, which needs Go.",
  )
  .variables({
    ...DEVNET_VARIABLES,
    DEVNET_DATA: {
      ...DEVNET_VARIABLES.DEVNET_DATA,
      help: 'The folder whose keys are used. Its chains are left alone.',
    },
    ...BROWSER_VARIABLES,
  })
  // A developer's own keys and URLs must not reach the deployments that the benchmark makes.
  .ignoreEnvFile()
  .runs(() => import('../../scripts/bench'));

const generate = new Subcommand('generate')
  .summary('Rewrites the generated files.')
  .description(
    'Compiles the contracts, and rewrites the generated files: the ABIs, the bytecode, the word lists and the English messages.',
  )
  .runs(() => import('../../scripts/generate'));

const slither = new Subcommand('slither')
  .summary('Runs Slither on the contracts.')
  .description(
    "Runs Slither on each FHE host's contracts, and fails for any finding that scripts/slither/waivers.json does not waive. It needs Python, and installs Slither the first time.",
  )
  .variables({ DEVNET_CACHE: DEVNET_VARIABLES.DEVNET_CACHE })
  .runs(() => import('../../scripts/slither'));

const icons = new Subcommand('icons')
  .summary('Draws the icons.')
  .description(
    "Draws the extension's icons in public/icon, and the home screen's in web/icons, from icon.svg, with a headless Chrome.",
  )
  .variables({ CHROME_PATH: BROWSER_VARIABLES.CHROME_PATH })
  .ignoreEnvFile()
  .runs(() => import('../../scripts/icons'));

const screenshots = new Subcommand('screenshots')
  .summary("Takes the README's picture.")
  .description(
    'Plays a game in a headless Chrome, and saves its picture for the docs as docs/images/game.png. It starts a devnet if none is running.',
  )
  .variables({ ...DEVNET_VARIABLES, ...BROWSER_VARIABLES })
  .runs(() => import('../../scripts/screenshots'));

const clearLiveKeys = new Subcommand('test:live:clear')
  .summary('Deletes the keys that the live tests keep.')
  .description('Deletes the public keys and the CRS of each network that the live tests keep in .cache/live-keys.')
  .ignoreEnvFile()
  .runs(() => import('../../scripts/clear-live-keys'));

export const DEVELOPING_COMMANDS = [dev, zip, bench, generate, slither, icons, screenshots, clearLiveKeys];
