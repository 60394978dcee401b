import { t } from '../base/translate';

/** The modes of play, in the order of `IFHEordle.Mode`. */
export const MODES = ['solo', 'daily', 'relayed', 'challenge', 'race'] as const;

export type Mode = (typeof MODES)[number];

/** The popup's tabs. Each is named for a mode, and shows one game at a time. */
export const TABS = ['solo', 'daily', 'relayed', 'challenge'] as const satisfies readonly Mode[];

export type Tab = (typeof TABS)[number];

/** The tab that shows a mode's games. Races are under Challenge. */
export const tabOf = (mode: Mode): Tab => (mode === 'race' ? 'challenge' : mode);

/** Whether a mode is played among friends, who could tell each other the word. Its wins are never proven. */
export const isAmongFriends = (mode: Mode): boolean => mode === 'challenge' || mode === 'race';

export const MODE_NAMES: Record<Mode, string> = {
  solo: t('Solo'),
  daily: t('Daily'),
  relayed: t('Relayed'),
  challenge: t('Challenge'),
  race: t('Race'),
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
