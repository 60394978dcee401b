import type { Command, Variables } from '../lib/base/commands/help';

/** The variables of every command that calls Zama's relayer, which is fhEVM's service and not the game's relayer. */
export const FHEVM_VARIABLES: Variables = {
  FHEVM_API_KEY: { help: "On fhevm, an API key for Zama's relayer.", default: 'none' },
  FHEVM_PROXY_URL: { help: "On fhevm, a proxy to call in place of Zama's relayer.", default: 'none' },
};

/** Describes `npm run relayer`, whose variables `config.ts` reads. */
export const RELAYER_COMMAND = {
  usage: 'npm run relayer --',
  summary: 'Runs the relayer, which encrypts and submits the word of each Relayed game, until it is stopped.',
  flags: {},
  variables: {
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
  },
} satisfies Command;
