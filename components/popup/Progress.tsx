import type { ReactNode } from 'react';
import type { ScoredRow } from '../../lib/game/colours';
import { isVoid } from '../../lib/game/mode';
import { MAX_GUESSES } from '../../lib/game/word';
import type { GameView, OpenView } from '../../lib/messages/view';
import { EncryptionSteps } from '../common/EncryptionSteps';
import { gameTitle } from '../common/game-title';

/** A scored row in words, for a screen reader. */
function Spoken({ row }: { row: ScoredRow | undefined }): ReactNode {
  const results = row?.colours.map((colour, position) => `${row.word[position]?.toUpperCase()} ${colour}`);
  return results && <span className="visually-hidden">{results.join(', ')}. </span>;
}

/** Where a game stands, when nothing is wrong. */
export function Progress({ game, view, today }: { game: GameView; view: OpenView; today: number }): ReactNode {
  const { mode, address, move, ending, rows } = game;
  const inWallet = view.account?.kind === 'metamask' ? ' Confirm in MetaMask.' : '';
  if (!address)
    return `${mode === 'challenge' || mode === 'daily' ? 'Opening your board' : 'Drawing a word that you cannot look up'}…${inWallet}`;
  if (game.awaitsRelayerSince !== null)
    return move ? `Cancelling…${inWallet}` : 'Waiting for the relayer to encrypt the word…';
  if (move?.stage === 'awaiting-pad') {
    return (
      <>
        <p>Encrypting. Later guesses will not wait for this.</p>
        <EncryptionSteps current={view.padStep} />
      </>
    );
  }
  if (move?.stage === 'sending') return `Sending your encrypted guess…${inWallet}`;
  if (move?.stage === 'scoring') return 'Scoring under encryption…';
  if (move) return `Giving up…${inWallet}`;
  return (
    <>
      <Spoken row={ending?.result === 'gave-up' ? undefined : rows.at(-1)} />
      {!ending && mode === 'daily' && `${gameTitle(game, view.firstDay)} · `}
      {!ending && `Guess ${rows.length + 1} of ${MAX_GUESSES}`}
      {!ending && mode === 'daily' && game.number !== today && ' · Its day is over, so this is practice'}
      {!ending && view.account?.isLowOnFunds && <span className="trouble"> · Low on ETH for gas</span>}
      {ending && isVoid(ending.result) && 'This game is void. '}
      {ending && !ending.word && !ending.settled && `Revealing the word…${inWallet}`}
      {ending?.word && (
        <span className="answer">
          The word was <b>{ending.word.toUpperCase()}</b>
        </span>
      )}
    </>
  );
}
