import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { dayOf } from '../../../lib/game/day';
import { isVoid } from '../../../lib/game/mode';
import { MIN_SEATS } from '../../../lib/game/race';
import { isEndedByUpdate, isProvable } from '../../../lib/play/outcome';
import { Button } from '../../common/Button';
import { ask } from '../../common/messaging/client';
import { useChainTime } from '../../common/messaging/use-chain-time';
import { Countdown } from '../Countdown';
import { showDialog } from '../dialogs/show-dialog';
import { flash } from '../flash';
import { LeaderboardQuestion } from './LeaderboardQuestion';
import { panelText } from './panel-text';
import { finalStandings, ownRacer } from './race-text';
import { share } from './share';

/** The main button takes focus only after this delay, so that the Enter which ended a game cannot start the next. */
const FOCUS_DELAY_MS = 1200;

interface Props {
  view: OpenView;
  waitsForFlip: boolean;
}

type Choice = [label: string, run: () => unknown];

function nextGameChoices({ mode, game }: OpenView, isToday: boolean): Choice[] {
  if (mode === 'solo' || mode === 'relayed') return [[t('New game'), () => ask('newGame', { mode })]];
  if (mode === 'daily') return isToday ? [] : [[t("Play today's word"), () => ask('playDaily', {})]];
  const join: Choice = [t('Enter a code'), () => showDialog('join')];
  const race: Choice = [t('Start a race'), () => showDialog('start-race')];
  if (!game) return [join, [t('Set a word'), () => showDialog('set')], race];
  const ranked = finalStandings(game);
  if (!ranked) return [join, race];
  return ranked.racers.length < MIN_SEATS ? [race] : [[t('Rematch'), () => ask('joinRematch', { game: game.id })]];
}

/** Returns the choices that stay enabled while the network is offline. */
function otherChoices(view: OpenView): Choice[] {
  const { game, isFirstRun, mode, connection } = view;
  if (isFirstRun && (mode !== 'challenge' || connection === 'offline'))
    return [[t('Paste an invitation'), () => showDialog('join')]];
  if (!game?.ending || isVoid(game.ending.result) || isEndedByUpdate(game) || game.rows.length === 0) return [];
  // Even the colours would help a rival who is still playing.
  if (game.race && !finalStandings(game)) return [];
  const mayShow = game.race?.showsBoard === false && ownRacer(view)?.shown.length === 0;
  // A lost Daily has no word to review until its day has ended.
  const review: Choice = [t('Review'), () => showDialog('review')];
  const show: Choice = [t('Show my board'), () => ask('showBoard', { game: game.id })];
  return [
    [t('Share'), () => void share(game, view)],
    ...(game.ending.word ? [review] : []),
    ...(mayShow ? [show] : []),
  ];
}

/** The panel that replaces the keyboard between games, with the last result and the ways to start another. */
export function NextGame({ view, waitsForFlip }: Props): ReactNode {
  const { mode, game, connection } = view;
  const now = useChainTime(view);
  const isToday = mode === 'daily' && game?.number === dayOf(now) && !isEndedByUpdate(game);
  const [title, detail] = panelText(view, isToday);
  const starts = nextGameChoices(view, isToday);
  const asksToProve = view.provesWins === null && isProvable(game?.ending);
  const [isStarting, setStarting] = useState(false);
  // An invitation, which is entered under Challenge, may lead from an outdated network to its new deployment.
  const isPlayable = !view.network.outdated || mode === 'challenge';
  const canStart = isPlayable && connection !== 'offline' && connection !== 'starting';
  const mainButton = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const focus = (): void => {
      if (canStart && document.activeElement === document.body) mainButton.current?.focus();
    };
    const timer = setTimeout(focus, waitsForFlip ? FOCUS_DELAY_MS : 0);
    return () => clearTimeout(timer);
  }, [waitsForFlip, canStart]);

  function choose(run: () => unknown): void {
    const started = run();
    if (!(started instanceof Promise)) return;
    setStarting(true);
    started.catch((error: Error) => flash(error.message)).finally(() => setStarting(false));
  }

  return (
    <section className={waitsForFlip ? 'panel after-flip' : 'panel'}>
      <h2>{title}</h2>
      <p className="muted">{detail}</p>

      {asksToProve ? <LeaderboardQuestion /> : isToday && <Countdown view={view} />}
      <div className="actions">
        {[...starts, ...otherChoices(view)].map(([label, run], index) => (
          <Button
            key={label}
            ref={index === 0 ? mainButton : undefined}
            look={index === 0 ? 'primary' : ''}
            disabled={index < starts.length && (isStarting || !canStart)}
            onClick={() => choose(run)}
          >
            {label}
          </Button>
        ))}
      </div>
    </section>
  );
}
