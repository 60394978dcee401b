import { t } from '../base/translate';
import { findAbandonedGames, readSupply } from '../chain/contracts/supply';
import { type Check, ok, warning } from '../fhe/check';
import { RPC_ADVICE } from './advice';

/** Says how many decks are free. A game can start with none, so an empty pool is only a warning. */
export const poolCheck: Check = {
  id: 'pool',
  title: t('Decks'),
  needs: ['contracts'],
  advice: RPC_ADVICE,
  async run({ network }) {
    const { pool, wordsInStock, next } = await readSupply(network);
    const abandoned = await findAbandonedGames(network, pool);
    const found = t(
      '{0} of {1} decks are free, and {2} can be recovered. Words in stock: {3}.',
      pool.free,
      pool.decks,
      abandoned.length,
      wordsInStock,
    );
    if (next !== 'draw' || abandoned.length > 0) return ok(found);
    return warning(
      t(
        '{0} The next game draws its own word, which takes longer. The operator can keep decks free with "npm run serve".',
        found,
      ),
    );
  },
};
