import type { Command } from '../../lib/base/commands/help';
import { NETWORK_FLAG, NETWORK_VARIABLES } from './shared';

/** Describes `npm run stock`. */
export const STOCK_COMMAND = {
  usage: 'npm run stock --',
  summary: 'Keeps a stock of words that are drawn ahead, so that starting a game is cheap enough for a sponsor.',
  flags: {
    network: NETWORK_FLAG,
    words: { value: 'COUNT', help: 'How many words to keep ready, from 1 to 1000.', default: '5' },
    budget: { value: 'ETH', help: 'Required. The most that this run may spend, such as 0.1.' },
    once: { help: 'Exits when the stock is full. Without it, the command goes on refilling the stock.' },
  },
  variables: {
    STOCK_PRIVATE_KEY: { help: 'Required. The key of the account that pays for the words.' },
    ...NETWORK_VARIABLES,
  },
} satisfies Command;
