import { HOSTS_IN_WORDS, NETWORK_FLAG } from '../flags';
import { Subcommand } from '../subcommand';
import { FHEVM_VARIABLES, NETWORK_VARIABLES } from '../variables';

/** The hosts define these networks, but loading the hosts would slow the help down. A test compares the two. */
const KNOWN_NETWORKS = 'sepolia, arb-sepolia, base-sepolia, localcofhe, zama-sepolia';

const FOR_CUSTOM_NETWORK = "the known network's own. A custom network needs it";

const deploy = new Subcommand('deploy')
  .summary('Puts the game on a network.')
  .description(
    'Deploys the game to a chain that runs an FHE host, and writes the deployment file that players add. If it is interrupted, the same command goes on from where it stopped.',
  )
  .option(
    '--network <name>',
    `Required. One of ${KNOWN_NETWORKS}, or letters, digits and hyphens for a custom network.`,
  )
  .option(
    '--circuits <kind>',
    'The FHE circuits to deploy: leanest takes the least gas, and fastest the least time. (default: leanest)',
  )
  .option('--decks <count>', 'How many decks to make for the pool, from 0 to 1000. (default: 3)')
  .option('--host <name>', `The FHE host: ${HOSTS_IN_WORDS}. (default: the one that the chain runs)`)
  .option('--estimate', 'Prints what the deployment would cost, and sends nothing.')
  .option('--players <count>', 'Also prints what a day of so many sponsored players costs, and a budget for it.')
  .variables({
    DEPLOYER_PRIVATE_KEY: { help: 'Required. The key of the account that pays.' },
    RPC_URL: { help: 'The node to deploy through. Its URL stays private.', default: FOR_CUSTOM_NETWORK },
    COFHE_KEYS_URL: { help: 'On CoFHE, the key service.', default: FOR_CUSTOM_NETWORK },
    COFHE_VERIFIER_URL: { help: 'On CoFHE, the verifier.', default: FOR_CUSTOM_NETWORK },
    COFHE_DECRYPTION_URL: { help: 'On CoFHE, the decryption service.', default: FOR_CUSTOM_NETWORK },
    FHEVM_RELAYER_URL: { help: "On fhevm, Zama's relayer or a proxy for it.", default: FOR_CUSTOM_NETWORK },
    PUBLIC_RPC_URL: {
      help: 'The node that players use. Everyone can read this URL.',
      default: "the known network's own, or RPC_URL if that is on this machine. Otherwise it is needed",
    },
    FALLBACK_RPC_URLS: { help: 'Up to eight more nodes for players, with spaces or commas between.', default: 'none' },
    EXPLORER_URL: { help: 'A block explorer.', default: "the known network's own" },
    SITE_URL: { help: 'Where you will serve the web page. Invitations then hold a link to it.', default: 'no site' },
    BUNDLER_URL: { help: "A sponsor's bundler.", default: 'no sponsor' },
    PAYMASTER_URL: { help: "The sponsor's paymaster service.", default: 'BUNDLER_URL' },
    PAYMASTER_CONTEXT: { help: 'A JSON object of texts for the paymaster service.', default: 'none' },
    RELAYER_ADDRESS: { help: "The account of the game's relayer.", default: 'no Relayed games' },
    DEPLOYMENTS_DIR: NETWORK_VARIABLES.DEPLOYMENTS_DIR,
  })
  .runs(() => import('../../scripts/deploy'));

const doctor = new Subcommand('doctor')
  .summary('Checks that the game can be played on a network.')
  .description('Checks that the game can be played on a deployment, and exits with 1 if it cannot.')
  .option(...NETWORK_FLAG)
  .option('--account <address>', 'An account whose balance is checked too. (default: that of DEPLOYER_PRIVATE_KEY)')
  .option('--invitation <text>', 'An invitation or its link, for a sponsor that pays only for invited players.')
  .option('--json', 'Prints the report as JSON.')
  .variables({
    DEPLOYER_PRIVATE_KEY: {
      help: 'The key of the account to check, if --account is not given.',
      default: 'no account',
    },
    ...NETWORK_VARIABLES,
    ...FHEVM_VARIABLES,
  })
  .runs(() => import('../../scripts/doctor'));

const SERVE_DATA = { help: 'The folder in which the service keeps its books.', default: '.fheordle/service' };

const serve = new Subcommand('serve')
  .summary('Looks after a deployment.')
  .description(
    "Keeps decks free, settles races that were left, serves Relayed games and answers the sponsor's webhook, on one daily budget, until it is stopped.",
  )
  .option(...NETWORK_FLAG)
  .option('--budget <eth>', 'Required. The most to spend in a UTC day, with what the sponsor pays.')
  .option('--player-budget <eth>', "The most of that for one player's games. (default: a quarter)")
  .option('--spare <count>', 'The fewest decks to keep free. More are kept while many games start. (default: 2)')
  .option('--invite', "Sponsors only players who came by the link that it prints, or by such a player's invitation.")
  .option('--invitations <count>', 'With --invite, how many players each may bring in. (default: 5)')
  .option('--new-link', 'With --invite, replaces the link. Those who came by the old one stay.')
  .option('--listen <address>', 'The address to listen on. (default: 127.0.0.1)')
  .option('--port <port>', 'The port of the webhooks, /health and /metrics. (default: 8547)')
  .variables({
    SERVE_PRIVATE_KEY: {
      help: 'Required. The key of the account that pays for decks. It also serves Relayed games, if it is the relayer.',
    },
    PIMLICO_WEBHOOK_SECRET: {
      help: 'The secret of a policy at Pimlico, whose webhook is /webhooks/pimlico.',
      default: 'none',
    },
    ALCHEMY_WEBHOOK_TOKEN: {
      help: "A random token of your own. Alchemy's webhook is /webhooks/alchemy/TOKEN.",
      default: 'none',
    },
    SERVE_DATA,
    SERVE_LOG_LEVEL: { help: 'One of debug, info, warn, error and silent.', default: 'info' },
    ...NETWORK_VARIABLES,
    ...FHEVM_VARIABLES,
  })
  .runs(() => import('../../scripts/serve'));

const status = new Subcommand('status')
  .summary('Shows the players, decks and spending of the last days.')
  .description('Shows what "npm run serve" has recorded in the last seven days, and how long the funds will last.')
  .option(...NETWORK_FLAG)
  .option('--json', 'Prints the status as JSON.')
  .variables({ SERVE_DATA, ...NETWORK_VARIABLES })
  .runs(() => import('../../scripts/serve/status'));

const stock = new Subcommand('stock')
  .summary('Looks after the pool of decks.')
  .description(
    'Runs the part of "npm run serve" that recovers the decks of abandoned games, for a pool of a fixed size. It can also keep a stock of words, for when no deck is free.',
  )
  .option(...NETWORK_FLAG)
  .option('--decks <count>', 'How many decks the pool is to have, from 0 to 1000. (default: 3)')
  .option(
    '--words <count>',
    'How many words to keep in stock, from 1 to 1000. With this flag, no deck is made unless --decks is given too. (default: none)',
  )
  .option('--budget <eth>', 'Required. The most that this run may spend, such as 0.1.')
  .option('--once', 'Exits when there is nothing left to do. Without it, the command keeps watch.')
  .variables({
    STOCK_PRIVATE_KEY: { help: 'Required. The key of the account that pays for the decks and the words.' },
    ...NETWORK_VARIABLES,
  })
  .runs(() => import('../../scripts/stock'));

const relayer = new Subcommand('relayer')
  .summary('Supplies the words of Relayed games.')
  .description('Runs the relayer, which encrypts and submits the word of each Relayed game, until it is stopped.')
  .variables({
    RELAYER_PRIVATE_KEY: {
      help: 'The key of the account that the factory names as its relayer. This or RELAYER_KEY_FILE is required.',
    },
    RELAYER_KEY_FILE: { help: 'A file that holds the key. The devnet leaves one in .devnet/relayer-key-v1.' },
    RELAYER_DEPLOYMENT_FILE: { help: 'The file that "npm run deploy" wrote. This or RELAYER_DEVNET_URL is required.' },
    RELAYER_DEVNET_URL: { help: 'The node of a devnet, which is asked for its deployment.' },
    RELAYER_DAILY_BUDGET_ETH: { help: 'The most that the relayer spends on words in a UTC day.', default: '0.1' },
    RELAYER_GAMES_PER_CALLER: { help: 'The most games that one caller gets in a day.', default: '30' },
    RELAYER_HEALTH_HOST: { help: 'The address on which the health route listens.', default: '127.0.0.1' },
    RELAYER_HEALTH_PORT: { help: 'The port of the health route.', default: '8546' },
    RELAYER_BOOKMARK_FILE: {
      help: 'Where the relayer notes how far it has read the chain.',
      default: '.cache/relayer-bookmark-v1.json',
    },
    RELAYER_POLL_MS: { help: 'The pause between polls of the chain, at least 50.', default: "the chain's pace" },
    RELAYER_LOG_LEVEL: { help: 'One of debug, info, warn, error and silent.', default: 'info' },
    ...FHEVM_VARIABLES,
  })
  .runs(() => import('../../relayer/main'));

export const OPERATING_COMMANDS = [deploy, serve, status, doctor, stock, relayer];
