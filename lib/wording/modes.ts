import { t } from '../base/translate';
import type { Mode, VoidReason } from '../game/mode';

export const MODE_NAMES: Record<Mode, string> = {
  solo: t('Solo'),
  daily: t('Daily'),
  relayed: t('Relayed'),
  challenge: t('Challenge'),
  race: t('Race'),
};

export const VOID_EXPLANATIONS: Record<VoidReason, string> = {
  'wrong-word': t('The relayer did not give the word that was drawn.'),
  'not-a-word': t("The challenger's word is not in the list."),
  cancelled: t('The relayer never answered.'),
};
