import type { ReactNode } from 'react';
import type { ComputingProgress, GameView, OpenView } from '../../../lib/background/view/view';
import { formatMoment } from '../../../lib/base/text/format-moment';
import { t } from '../../../lib/base/translate';
import { dayOf } from '../../../lib/game/day';
import { isByDay, isVoid, RULES } from '../../../lib/game/mode';
import { MAX_GUESSES } from '../../../lib/game/word';
import { gameTitle } from '../../common/board/game-title';
import { useChainTime } from '../../common/messaging/use-chain-time';
import { RichText } from '../../common/RichText';

interface Props {
  game: GameView;
  view: OpenView;
}

/** Describes the transaction that the game is waiting for, if there is one. */
function transactionMessage({ mode, phase, move, ending, transaction, race, step }: GameView): string | undefined {
  switch (phase.name) {
    case 'starting':
      if (race) return t('Taking your seat in the race…');
      return RULES[mode].players === 'one' ? t('Drawing a word that you cannot look up…') : t('Opening your board…');
    case 'drawing':
      return step === 'deck'
        ? t('Getting a word ready…')
        : t('Drawing a new word: step {0} of {1}…', phase.step, phase.steps);
    case 'scoring':
      if (move?.stage === 'sending')
        return transaction ? t('Your guess is waiting for a block…') : t('Sending your encrypted guess…');
      return move?.stage === 'awaiting-pad' && step === 'pad'
        ? t('Getting this browser ready to send your guess…')
        : undefined;
    case 'giving-up':
      return t('Giving up…');
    case 'cancelling':
      return t('Cancelling…');
    case 'settling':
      // A race's word is revealed by whichever racer's turn it is, so that need not be our transaction.
      return ending?.word || race ? undefined : t('Revealing the word…');
    default:
      return undefined;
  }
}

function TurnMessage({ game, view }: Props): ReactNode {
  const today = dayOf(useChainTime(view));
  const standings = game.race?.standings;
  const isDaily = isByDay(game.mode);
  const parts = [
    isDaily && gameTitle(game, view.firstDay),
    t('Guess {0} of {1}', game.rows.length + 1, MAX_GUESSES),
    isDaily && game.number !== today && t('Its day is over, so this is practice'),
    standings && t('Ends by {0}', formatMoment(standings.endsAt)),
    game.isRecovered && t('Its word is public, so this is practice'),
    game.isHard && t('Hard mode'),
    view.account?.isLowOnFunds && t('Low on ETH for gas'),
  ];
  return parts.filter(Boolean).join(' · ');
}

/** The words stay the same while the count moves, so that a screen reader says them once. */
function ComputingBar({ of, done, total }: ComputingProgress): ReactNode {
  return (
    <>
      <p>
        {of === 'word' ? t('Drawing the word on ciphertexts…') : t('Scoring under encryption…')}{' '}
        <span aria-hidden>{t('{0} of {1} tasks', done, total)}</span>
      </p>
      <progress aria-label={t('Tasks computed')} value={done} max={total} />
    </>
  );
}

function Stage(props: Props): ReactNode {
  const { game, view } = props;
  const { phase, move, ending } = game;
  if (phase.name === 'awaiting-day' && !ending?.word) return t('The word stays sealed until midnight UTC.');
  const work = transactionMessage(game);
  // A shared game's word may be drawn by another player, and then no prompt comes.
  const isOwnWork = phase.name !== 'drawing' || game.step !== 'start' || RULES[game.mode].players === 'one';
  // A word that is given up on must still be drawn before it can be shown.
  if (work && !(ending && view.computing))
    return view.account?.kind === 'metamask' && isOwnWork && (ending || !game.transaction)
      ? t('{0} Confirm in MetaMask.', work)
      : work;
  if (phase.name === 'awaiting-word') return t('Waiting for the relayer to encrypt the word…');
  if (view.computing) return <ComputingBar {...view.computing} />;
  if (move?.stage === 'scoring') return t('Scoring under encryption…');
  if (move) return t('Encrypting your guess…');
  if (!ending) return <TurnMessage {...props} />;
  return (
    <>
      {ending.result === 'ended-by-update' && <p>{t('An update ended this game.')}</p>}
      {isVoid(ending.result) && <p>{t('This game is void.')}</p>}
      {game.race && !ending.word && !ending.settled && (
        <p>
          {game.race.standings?.isOver ? t('Revealing the word…') : t('The word stays sealed until the race is over.')}
        </p>
      )}
      {ending.word && (
        <p className="answer">
          <RichText text={t('The word was *{0}*', ending.word.toUpperCase())} />
        </p>
      )}
      {!ending.settled && game.step === 'deck' && view.account?.kind === 'metamask' && (
        <p>{t('Confirm in MetaMask to give the deck back.')}</p>
      )}
    </>
  );
}

/** Says what the game is doing or which guess is next, and lists any queued guesses. */
export function Progress(props: Props): ReactNode {
  const next = props.game.queued.flatMap(({ word }) => (word ? [word.toUpperCase()] : []));
  return (
    <>
      <Stage {...props} />
      {next.length > 0 && <p>{t('Next: {0}', next.join(', '))}</p>}
    </>
  );
}
