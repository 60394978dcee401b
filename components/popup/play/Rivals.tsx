import { Check, Flag } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../../lib/base/translate';
import type { Racer, Standings } from '../../../lib/chain/contracts/race';
import { MAX_GUESSES } from '../../../lib/game/word';
import { Button } from '../../common/Button';
import { RacerName } from '../../race/RacerName';
import { fullName, progressText } from '../../race/racer-text';
import { showDialog } from '../dialogs/show-dialog';

const ROW_NUMBERS = Array.from({ length: MAX_GUESSES }, (_, index) => index + 1);

function Rival({ racer }: { racer: Racer }): ReactNode {
  return (
    <li data-finished={racer.isFinished || undefined} data-solved={racer.win !== null || undefined}>
      <RacerName racer={racer} />
      <span className="visually-hidden">, {progressText(racer)}</span>
      <span className="rows" aria-hidden>
        {ROW_NUMBERS.map((row) => (
          <span key={row} className={row <= racer.rowCount ? 'played' : undefined} />
        ))}
        {racer.win ? <Check /> : racer.isFinished && <Flag />}
      </span>
    </li>
  );
}

/** Everything that a rival has done so far, each as the sentence that announces it. */
function newsOf(racer: Racer): string[] {
  const name = fullName(racer);
  return [
    t('{0} has joined.', name),
    ...ROW_NUMBERS.slice(0, racer.rowCount).map((row) => t('{0} has played row {1}.', name, row)),
    ...(racer.isFinished ? [racer.win ? t('{0} has solved it.', name) : t('{0} has finished.', name)] : []),
  ];
}

/** Reads the rivals' moves to a screen reader. A log is polite, so it waits until the player's typing has been read. */
function RivalAnnouncer({ rivals }: { rivals: readonly Racer[] }): ReactNode {
  // A name gains a tag when its namesake joins, so a move is known by its racer and its position, and not by its text.
  const news = rivals.flatMap((racer) =>
    newsOf(racer).map((text, index) => ({ id: `${racer.player} ${index}`, text })),
  );
  const [known] = useState(() => new Set(news.map(({ id }) => id)));
  return (
    <div role="log" aria-label={t("Rivals' moves")} aria-relevant="additions" className="visually-hidden">
      {news
        .filter(({ id }) => !known.has(id))
        .map(({ id, text }) => (
          <p key={id}>{text}</p>
        ))}
    </div>
  );
}

/** The list beside the player's board in a race: how far each rival has got, and how many seats are empty. */
export default function Rivals({ standings, player }: { standings: Standings; player: string | undefined }): ReactNode {
  const rivals = standings.racers.filter((racer) => racer.player !== player);
  const emptySeats = standings.seats - standings.racers.length;
  return (
    <section className="rivals" aria-label={t('Rivals')}>
      {rivals.length > 0 && (
        <ul>
          {rivals.map((racer) => (
            <Rival key={racer.player} racer={racer} />
          ))}
        </ul>
      )}
      {emptySeats > 0 && (
        <Button look="small" onClick={() => showDialog('race-invitation')}>
          {t('{0, plural, one {# empty seat} other {# empty seats}}', emptySeats)}
        </Button>
      )}
      <RivalAnnouncer rivals={rivals} />
    </section>
  );
}
