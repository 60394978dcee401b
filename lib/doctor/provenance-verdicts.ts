import { t } from '../base/translate';
import type { Part } from '../chain/contracts/blueprint';

/** Whether a deployment's contracts were made from this project's code. */
export interface Provenance {
  /** Only the devnet can be `unverified`, when it runs contracts that the player has changed. */
  status: 'verified' | 'unverified' | 'refused';
  detail: string;
}

const PART_NAMES: Record<Part, string> = {
  answerTable: t('word table'),
  scorer: t('scorer'),
  factory: t('factory'),
  permitRevoker: t('permit revoker'),
};

/** The verdict when every contract matches. */
export const VERIFIED: Provenance = {
  status: 'verified',
  detail: t(
    "The factory, the game, the word table, the scorer and the permit revoker were made from FHEordle's own code.",
  ),
};

/** The verdict when one contract does not match. */
export function refusal(part: Part): Provenance {
  const detail = t(
    "This network's {0} contract is not FHEordle's own, so it could give words away. Use another network, or update FHEordle.",
    PART_NAMES[part],
  );
  return { status: 'refused', detail };
}

/** The verdict on a devnet whose contracts have been changed. */
export const CHANGED_CONTRACTS: Provenance = {
  status: 'unverified',
  detail: t("This devnet runs other contracts or answers than this version's."),
};
