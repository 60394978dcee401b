import type { ResultOf } from '../../lib/background/requests/protocol';
import { t } from '../../lib/base/translate';
import { shortBalance } from '../../lib/wallet/amount-text';

export type ListedAccount = ResultOf<'listAccounts'>[number];

export const balanceText = ({ balance }: ListedAccount): string =>
  balance ? t('{0} ETH', shortBalance(balance.ether)) : t('Balance unknown');

/** A sentence that says what an account holds, for a dialog that is about to act on it. */
export const holdingText = ({ name, balance }: ListedAccount): string =>
  balance
    ? t('"{0}" holds {1} ETH on this network.', name, shortBalance(balance.ether))
    : t('"{0}" may hold ETH. Its balance cannot be read just now.', name);
