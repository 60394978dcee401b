import type { ReactNode } from 'react';
import type { GameView } from '../../../lib/background/view/view';
import { startWorker } from '../../../lib/base/assets';
import { t } from '../../../lib/base/translate';
import type { ReviewRequest, reviewGame } from '../../../lib/game/review';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { usePolled } from '../../common/messaging/use-polled';

function reviewInWorker(request: ReviewRequest): Promise<ReturnType<typeof reviewGame>> {
  const worker = startWorker('review-worker.js');
  worker.postMessage(request);
  return new Promise<ReturnType<typeof reviewGame>>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => reject(new Error(t('The review could not be worked out. Close it and try again.')));
  }).finally(() => worker.terminate());
}

/** Shows how far each guess narrowed the answers, and which guess would have narrowed them more. */
export function ReviewDialog({ game, word, onClose }: { game: GameView; word: string; onClose(): void }): ReactNode {
  const { data, error } = usePolled(
    () => reviewInWorker({ word, rows: game.rows, isHard: game.isHard }),
    '',
    undefined,
    game.id,
  );
  const description = data
    ? t('You began with {0} possible words.', data.start.toLocaleString())
    : (error ?? t('Working it out…'));
  return (
    <Dialog title={t('Review')} description={description} onClose={onClose}>
      <table>
        <thead>
          <tr>
            <th>{t('Guess')}</th>
            <th>{t('Words left')}</th>
            <th>{t('Sharper guess')}</th>
          </tr>
        </thead>
        <tbody>
          {data?.rows.map(({ word: guess, left, better }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a word can be guessed twice, and rows never move
            <tr key={index}>
              <th scope="row" className="word">
                {guess.toUpperCase()}
              </th>
              <td>{guess === word ? t('Solved') : left.toLocaleString()}</td>
              <td className="muted">
                {better ? t('{0} leaves {1}', better.word.toUpperCase(), better.left) : t('None')}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="actions">
        <Button look="primary" onClick={onClose}>
          {t('Close')}
        </Button>
      </div>
    </Dialog>
  );
}
