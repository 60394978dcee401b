import { useEffect, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { nowInSeconds } from '../../../lib/base/clock';

/** The chain's time in seconds, ticking. */
export function useChainTime({ clockOffset }: OpenView): number {
  const [now, setNow] = useState(nowInSeconds);
  useEffect(() => {
    const timer = setInterval(() => setNow(nowInSeconds()), 250);
    return () => clearInterval(timer);
  }, []);
  return now + clockOffset;
}
