import { afterAll, beforeAll, expect, test } from 'vitest';
import { score } from '../../lib/game/colours';
import { readInvitation } from '../../lib/networks/invitation';
import { launchExtension } from '../../scripts/browser/launch';
import {
  playWord,
  press,
  readTiles,
  waitForAnswer,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { startRace, typeRacerName } from '../../scripts/browser/race-driver';
import { accessibilityFaults, latestGame, scrolls, startBuiltInDevnet } from '../support/browser/checks';
import { DIALOG, fill, submit, valueIn } from '../support/browser/pages';
import { giveUp, joinRace } from '../support/contracts/races';
import { factoryOf } from '../support/contracts/solo';

const MARKUP = '<b>Bob</b>';

let fhe, chrome, firefox, ann, bob;
beforeAll(async () => {
  fhe = await startBuiltInDevnet();
  chrome = await launchExtension();
  firefox = await launchExtension({ browser: 'firefox' });
  ann = await chrome.open('popup.html');
  bob = await firefox.open('popup.html');
});
afterAll(async () => {
  await Promise.all([chrome?.browser.close(), firefox?.browser.close()]);
  await fhe?.stop();
});

const textsOf = (page, selector) => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));

/** Whether the popup, or the game inside it, has to be scrolled. */
const overflows = async (page) =>
  (await scrolls(page)) ||
  page.$eval('main', (main) => main.scrollHeight > main.clientHeight || main.scrollWidth > main.clientWidth);

const expectSound = async (page) =>
  expect({ overflows: await overflows(page), faults: await accessibilityFaults(page) }).toEqual({
    overflows: false,
    faults: [],
  });

test('Chrome starts a race and Firefox joins it, and both see one ranking with both boards', async () => {
  await press(ann, 'Challenge');
  const invitation = await startRace(ann, 'Ann');
  const { word } = await latestGame(fhe);

  await press(bob, 'Paste an invitation');
  await fill(bob, { Code: invitation.replaceAll('\n', ' ') }, DIALOG);
  await press(bob, 'Play');
  await waitForText(bob, 'It goes on a public chain', DIALOG);
  await typeRacerName(bob, MARKUP);
  await press(bob, 'Join');
  await waitUntilReady(bob);

  // A rival's move is announced while the player is in the middle of a word, and takes nothing from it.
  await ann.keyboard.type('bo');
  expect(await playWord(bob, 'cakes')).toEqual([{ word: 'cakes', colours: score(word, 'cakes') }]);
  await waitForText(ann, `${MARKUP} has played row 1.`, '[role="log"]');
  await ann.keyboard.type('oks');
  expect({ rivals: await textsOf(ann, '.rivals li'), typed: (await readTiles(ann)).slice(0, 5).join('') }).toEqual({
    rivals: [`${MARKUP}, 1 of 6 rows`],
    typed: 'BOOKS',
  });
  await expectSound(ann);
  await playWord(ann, '');
  await playWord(ann, word);
  await waitForText(bob, 'Ann, solved in 2', '.rivals li');

  await ann.close();
  await press(bob, 'Give up');
  await press(bob, 'Give up the race');
  expect(await waitForAnswer(bob)).toBe(word);
  ann = await chrome.open('popup.html');
  await waitForText(ann, 'You won the race!', 'h2');
  for (const page of [ann, bob]) {
    await waitForText(page, `1st 2/6AnnBOOKS${word.toUpperCase()}Not solved${MARKUP}CAKES`, '.ranking');
    expect(await overflows(page)).toBe(false);
  }
  await expectSound(ann);
});

test('the result to share has the place and the colours, and no word or name', async () => {
  await ann.evaluate('navigator.clipboard.writeText = () => Promise.reject(new Error("Refused"))');
  await press(ann, 'Share');
  expect(await valueIn(ann, 'Your result')).toMatch(/^FHEordle Race \(1st of 2\) 2\/6\n\n[🟩🟨⬛]{5}\n🟩{5}$/u);
  await press(ann, 'Close');
});

test('a rematch needs no invitation, and the first race can still be verified from the history', async () => {
  await press(bob, 'Rematch');
  await waitForText(ann, 'A rematch has started', '.panel');
  await press(ann, 'Rematch');
  await waitForText(bob, 'Ann, 0 of 6 rows', '.rivals li');

  const games = await chrome.open('games.html');
  await waitForText(games, 'Solved 2/6 1st of 2', 'tbody tr');
  await press(games, 'Verify');
  await waitForText(games, 'matches the plain rule', '.callout');
  await waitForText(games, `${MARKUP}CAKES`, '.ranking');
  expect(await accessibilityFaults(games)).toEqual([]);
  await games.close();
});

test('eight seats fit the popup, names that are alike are told apart, and a latecomer is turned away', async () => {
  await press(ann, 'Another challenge');
  const invitation = await startRace(ann, 'Ann', 8);
  const { secret } = readInvitation(invitation).race;
  const factory = await factoryOf(fhe);
  const rivals = [];
  for (const name of ['\u0410nn', 'W'.repeat(32), 'مريم', '', 'Dee', 'Eve'])
    rivals.push(await joinRace(fhe, factory, secret, { name }));
  await press(ann, '1 empty seat');
  await waitForText(ann, '7 of 8 seats are taken', DIALOG);
  expect({ text: await valueIn(ann, 'Invitation'), faults: await accessibilityFaults(ann) }).toEqual({
    text: invitation,
    faults: [],
  });
  await press(ann, 'Done');
  rivals.push(await joinRace(fhe, factory, secret, { name: 'Zed' }));
  await waitForText(ann, 'Zed', '.rivals');
  expect((await textsOf(ann, '.rivals .racer-name'))[0]).toBe('\u0410nn #2');
  await expectSound(ann);

  await press(bob, 'Another challenge');
  await submit(bob, { Code: invitation.replaceAll('\n', ' ') }, 'Play', 'This race is full');

  for (const rival of rivals) await giveUp(rival);
  await playWord(ann, (await latestGame(fhe)).word);
  await waitForText(ann, 'You won the race!', 'h2');
  expect(await textsOf(ann, '.ranking li')).toHaveLength(8);
  await expectSound(ann);
});

test('the creator closes the empty seats, and a race that nobody joined offers no rematch', async () => {
  await press(ann, 'Another challenge');
  await startRace(ann, 'Ann', 3);
  await press(ann, '2 empty seats');
  await press(ann, 'Close the empty seats');
  await press(ann, 'Close them');
  await ann.waitForSelector(DIALOG, { hidden: true });
  await press(ann, 'Give up');
  await press(ann, 'Give up the race');
  await waitForText(ann, 'Nobody found the word', 'h2');
  expect(await textsOf(ann, '.panel button')).toEqual(['Start a race']);
});
