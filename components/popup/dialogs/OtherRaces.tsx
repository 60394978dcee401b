import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { ask } from '../../common/messaging/client';
import { usePolled } from '../../common/messaging/use-polled';
import { RacerNames } from '../../race/RacerName';
import { flash } from '../flash';

/** Lists the races that the player has left for another game, so that they can go back to one. */
export function OtherRaces({ onClose }: { onClose(): void }): ReactNode {
  const { data: races } = usePolled(() => ask('listOtherRaces', {}), '');
  if (!races?.length) return null;
  function show(address: string): void {
    ask('showRace', { address }).catch((error: Error) => flash(error.message));
    onClose();
  }
  return (
    <ul className="days" aria-label={t('Your other races')}>
      {races.map(({ address, standings }) => (
        <li key={address}>
          <Button onClick={() => show(address)}>
            <span>
              <RacerNames racers={standings.racers} />
            </span>
            <span>{standings.isOver ? t('Over') : t('Under way')}</span>
          </Button>
        </li>
      ))}
    </ul>
  );
}
