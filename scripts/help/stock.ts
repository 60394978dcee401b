import type { Command } from '../../lib/base/commands/help';
import { NETWORK_FLAG, NETWORK_VARIABLES } from './shared';

/** Describes `npm run stock`. */
export const STOCK_COMMAND = {
  usage: 'npm run stock --',
  summary:
    'Keeps the pool of decks at a size, and recovers the decks of abandoned games, so that a start is cheap enough for a sponsor. It can also keep a stock of words, for when no deck is free.',
  flags: {
    network: NETWORK_FLAG,
    decks: {
      value: 'COUNT',
      help: 'How many decks the pool is to have, from 0 to 1000.',
      default: '3',
    },
    words: {
      value: 'COUNT',
      help: 'How many words to keep in stock, from 1 to 1000. With this flag, no deck is made unless --decks is given too.',
      default: 'none',
    },
    budget: { value: 'ETH', help: 'Required. The most that this run may spend, such as 0.1.' },
    once: { help: 'Exits when there is nothing left to do. Without it, the command keeps watch.' },
  },
  variables: {
    STOCK_PRIVATE_KEY: { help: 'Required. The key of the account that pays for the decks and the words.' },
    ...NETWORK_VARIABLES,
  },
} satisfies Command;
