import { t } from '../base/translate';

/** The modes of play, in the order of `IFHEordle.Mode`. */
export const MODES = ['solo', 'daily', 'relayed', 'challenge'] as const;

export type Mode = (typeof MODES)[number];

export const MODE_NAMES: Record<Mode, string> = {
  solo: t('Solo'),
  daily: t('Daily'),
  relayed: t('Relayed'),
  challenge: t('Challenge'),
};

/** Why a game can be void, in the order of `IFHEordle.Verdict`. */
export const VOID_REASONS = ['wrong-word', 'not-a-word', 'cancelled'] as const;

export type VoidReason = (typeof VOID_REASONS)[number];

export const isVoid = (result: string): result is VoidReason => VOID_REASONS.some((reason) => reason === result);

export const VOID_EXPLANATIONS: Record<VoidReason, string> = {
  'wrong-word': t('The relayer did not give the word that was drawn.'),
  'not-a-word': t("The challenger's word is not in the list."),
  cancelled: t('The relayer never answered.'),
};

/** How long the relayer has to give a game its word. It mirrors `FHEordle.RELAYER_TIMEOUT`. */
export const RELAYER_TIMEOUT_SECONDS = 5 * 60;
