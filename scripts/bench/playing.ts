import type { Page } from 'puppeteer-core';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { currentData } from '../../lib/background/state/current';
import { emptyState, type State } from '../../lib/background/state/state';
import { deploymentId } from '../../lib/chain/deployment';
import type { Network } from '../../lib/chain/node/clients';
import { score } from '../../lib/game/colours';
import { ANSWERS } from '../../lib/game/generated/answers';
import type { ReviewRequest } from '../../lib/game/review';
import { createPlayAccount } from '../../lib/wallet/account';
import type { Extension } from '../browser/launch';
import { press, waitForText } from '../browser/popup-driver';
import { RATIOS } from './ratios';
import { withEmptyPage } from './support/opening';
import { atMostTimes, type Measure, median, timed } from './support/report';
import { restore } from './support/requests';

const GAMES = 2000;
const RUNS = 5;

/** Guesses that tell little, which leaves the review the most to do. */
const POOR_GUESSES = ['fuzzy', 'mamma', 'vivid', 'puppy', 'queue', 'jazzy'];

const rowsFor = (word: string, guesses: string[]) =>
  guesses.map((guess) => ({ word: guess, colours: score(word, guess) }));

/** Makes a state whose account has made-up results, since playing so many games would take hours. */
function stateWithGames({ deployment }: Network): State {
  const state = emptyState();
  const account = createPlayAccount([]);
  const data = currentData(state);
  data.accounts = { list: [account], active: account.address };
  data.history = ANSWERS.slice(0, GAMES).map((word, index) => ({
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

async function timeStatistics(popup: Page): Promise<number> {
  await popup.bringToFront();
  await popup.reload();
  await waitForText(popup, 'New game', 'button');
  const shown = popup.evaluate(`new Promise((resolve) => addEventListener('click', ({ timeStamp }) => {
    const check = () => document.querySelector('.figures dd')?.textContent === '${GAMES}'
      ? setTimeout(() => resolve(performance.now() - timeStamp))
      : requestAnimationFrame(check);
    check();
  }, { once: true }))`);
  await press(popup, 'Statistics');
  return Number(await shown);
}

function timeReview(popup: Page, word: string): Promise<number> {
  const request: ReviewRequest = { word, rows: rowsFor(word, POOR_GUESSES), isHard: false };
  return timed(() =>
    popup.evaluate(`new Promise((onmessage, onerror) => Object.assign(new Worker('/review-worker.js'), { onmessage, onerror })
      .postMessage(${JSON.stringify(request)})).then(() => null)`),
  );
}

/** The milliseconds that a plain loop takes to compare the letters of every pair of 3,000 words. It uses none of the product's code. */
function timeLetterLoop(page: Page): Promise<number> {
  return page.evaluate(() => {
    const words = Array.from({ length: 3000 }, (_, index) => (36 ** 4 + index * 7919).toString(36));
    const matches = new Uint32Array(6);
    const began = performance.now();
    for (const word of words) {
      for (const other of words) {
        let same = 0;
        for (let position = 0; position < 5; position++) {
          if (word.charCodeAt(position) === other.charCodeAt(position)) same++;
        }
        matches[same] = (matches[same] ?? 0) + 1;
      }
    }
    return performance.now() - began;
  });
}

/** Times the statistics over a long history, and the review of a game. */
export async function measurePlaying(extension: Extension, network: Network): Promise<Measure[]> {
  const popup = await extension.open('popup.html');
  await restore(popup, stateWithGames(network));

  const opening: number[] = [];
  const emptyPage = await withEmptyPage(extension, 'popup.html', async (empty) => {
    for (let run = 0; run < RUNS; run++) {
      await empty.sample();
      opening.push(await timeStatistics(popup));
    }
    return empty.baseline();
  });

  const reviews: number[] = [];
  const loops = [await timeLetterLoop(popup)];
  // The second word is not an answer, so its review starts from the whole dictionary.
  for (const word of ['stone', 'horns']) {
    reviews.push(await timeReview(popup, word));
    loops.push(await timeLetterLoop(popup));
  }
  await popup.close();
  return [
    {
      name: 'Statistics over 2,000 games: click to figures',
      value: median(opening),
      unit: 'ms',
      ...atMostTimes(RATIOS.statistics, emptyPage),
    },
    {
      name: 'Review of six poor guesses: slower of two',
      value: Math.max(...reviews),
      unit: 'ms',
      ...atMostTimes(RATIOS.review, { name: 'a plain loop over letters', value: median(loops) }),
    },
  ];
}
