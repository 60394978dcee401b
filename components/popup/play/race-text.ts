import type { GameView, OpenView } from '../../../lib/background/view/view';
import { formatMoment } from '../../../lib/base/text/format-moment';
import { t } from '../../../lib/base/translate';
import type { Racer, Standings } from '../../../lib/chain/contracts/race';
import { placeName } from '../../race/racer-text';

/** Returns the player's own entry in the standings of the race on show, if there is one. */
export function ownRacer({ game, account }: OpenView): Racer | undefined {
  return game?.race?.standings?.racers.find(({ player }) => player === account?.address);
}

/** Returns the standings of a race whose ranking is final, once the player's own board has ended too. */
export function finalStandings(game: GameView | null): Standings | undefined {
  const standings = game?.race?.standings;
  return game?.ending && standings?.isFinal ? standings : undefined;
}

/** Says what a player whose board has ended is waiting for. */
export function waitingText({ seats, racers, endsAt }: Standings): string {
  const playing = racers.filter(({ isFinished }) => !isFinished).length;
  return racers.length < seats && playing === 0
    ? t('The race ends when its empty seats are played or closed, or on {0}.', formatMoment(endsAt))
    : t('The race ends when everyone has finished, or on {0}.', formatMoment(endsAt));
}

/** Returns the headline of a race that is over, for one of its racers. */
export function raceHeadline({ racers }: Standings, { win }: Racer): string {
  if (!win) return racers.some((racer) => racer.win) ? t('The race is over') : t('Nobody found the word');
  const isShared = racers.filter((racer) => racer.win?.place === win.place).length > 1;
  if (isShared) return t('You share {0} place', placeName(win.place));
  return win.place === 1 ? t('You won the race!') : t('You came {0}', placeName(win.place));
}
