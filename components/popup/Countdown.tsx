import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { dayOf, endOfDay, formatCountdown } from '../../lib/game/day';
import { useChainTime } from '../common/messaging/use-chain-time';
import { RichText } from '../common/RichText';

/** Counts down to the next Daily, by the chain's clock. */
export function Countdown({ view }: { view: OpenView }): ReactNode {
  const now = useChainTime(view);
  return (
    <span className="countdown">
      <RichText text={t('Next Daily in *{0}*', formatCountdown(endOfDay(dayOf(now)) - now))} />
    </span>
  );
}
