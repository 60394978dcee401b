import type { ReactNode } from 'react';
import type { ScoredRow } from '../../lib/game/colours';
import { MAX_GUESSES } from '../../lib/game/word';
import type { GameView, OpenView } from '../../lib/messages/view';
import { EncryptionSteps } from '../common/EncryptionSteps';

/** A scored row in words, for a screen reader. */
function Spoken({ row }: { row: ScoredRow | undefined }): ReactNode {
  const results = row?.colours.map((colour, position) => `${row.word[position]?.toUpperCase()} ${colour}`);
  return results && <span className="visually-hidden">{results.join(', ')}. </span>;
}

/** Where a game stands, when nothing is wrong. */
export function Progress({ game, view }: { game: GameView; view: OpenView }): ReactNode {
  const { isDrawing, move, ending, rows } = game;
  const inWallet = view.account?.kind === 'metamask' ? ' Confirm in MetaMask.' : '';
  if (isDrawing) return `Drawing a word that nobody can see…${inWallet}`;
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
      {!ending && `Guess ${rows.length + 1} of ${MAX_GUESSES}`}
      {!ending && view.account?.isLowOnFunds && <span className="trouble"> · Low on ETH for gas</span>}
      {ending && !ending.word && `Revealing the word…${inWallet}`}
      {ending?.word && (
        <span className="answer">
          The word was <b>{ending.word.toUpperCase()}</b>
        </span>
      )}
    </>
  );
}
