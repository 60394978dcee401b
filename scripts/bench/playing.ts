import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { emptyState, type State } from '../../lib/background/state';
import type { Network } from '../../lib/chain/clients';
import { deploymentId } from '../../lib/chain/deployment';
import { score } from '../../lib/game/colours';
import { NEWEST_EDITION } from '../../lib/game/edition';
import type { ReviewRequest } from '../../lib/game/review';
import { ANSWERS } from '../../lib/game/words/answers';
import { createPlayAccount } from '../../lib/wallet/account';
import type { Extension } from '../browser/launch';
import { press, waitForText } from '../browser/popup-driver';
import { proversLeft } from './popup';
import { type Measure, median, timed } from './report';
import { restore } from './requests';

const GAMES = 2000;
const RUNS = 5;

/** Guesses that tell little, which leaves the review the most to do. */
const POOR_GUESSES = ['fuzzy', 'mamma', 'vivid', 'puppy', 'queue', 'jazzy'];

const rowsFor = (word: string, guesses: string[]) =>
  guesses.map((guess) => ({ word: guess, colours: score(word, guess) }));

/** An account with made-up results: playing so many games would take hours. */
function stateWithGames({ deployment }: Network): State {
  const [state, account] = [emptyState(), createPlayAccount([])];
  state.accounts = { list: [account], active: account.address };
  state.history = ANSWERS.slice(0, GAMES).map((word, index) => ({
    deployment: deploymentId(deployment),
    player: account.address,
    address: privateKeyToAddress(generatePrivateKey()),
    position: index,
    mode: 'solo',
    number: null,
    rows: rowsFor(word, [...POOR_GUESSES.slice(0, index % 6), word]),
    ending: { result: 'won', word, counts: true, minted: true, settled: true },
  }));
  return state;
}

export async function measurePlaying(extension: Extension, network: Network): Promise<Measure[]> {
  const popup = await extension.open('popup.html');
  await restore(popup, stateWithGames(network));
  await proversLeft(extension);

  const opening: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    await popup.reload();
    await waitForText(popup, 'New game', 'button');
    const shown = popup.evaluate(`new Promise((resolve) => addEventListener('click', ({ timeStamp }) => {
      const check = () => document.querySelector('.figures dd')?.textContent === '${GAMES}'
        ? setTimeout(() => resolve(performance.now() - timeStamp))
        : requestAnimationFrame(check);
      check();
    }, { once: true }))`);
    await press(popup, 'Statistics');
    opening.push(Number(await shown));
  }

  const review = (word: string): Promise<number> =>
    timed(() =>
      popup.evaluate(`new Promise((onmessage, onerror) => Object.assign(new Worker('/review-worker.js'), { onmessage, onerror })
        .postMessage(${JSON.stringify({ word, rows: rowsFor(word, POOR_GUESSES), isHard: false, edition: NEWEST_EDITION } satisfies ReviewRequest)})).then(() => null)`),
    );
  // The second word is no answer, so its review starts from the whole dictionary.
  const reviews = [await review('stone'), await review('horns')];
  await popup.close();
  return [
    { name: 'Statistics over 2,000 games: click to figures', value: median(opening), unit: 'ms', limit: 200 },
    { name: 'Review of six poor guesses: slower of two', value: Math.max(...reviews), unit: 'ms', limit: 2000 },
  ];
}
