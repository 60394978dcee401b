// What was released goes on working: its contracts' interfaces, its extension, and what that has stored.

import { readFileSync } from 'node:fs';
import { formatAbiItem } from 'abitype';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readArtifact } from '../../devnet/chain/builds';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import { playWord, press, startGame, waitForRows, waitForText } from '../../scripts/browser/popup-driver';
import { copyBuild, copyRelease, RELEASES, releasedFile } from '../support/browser/builds';
import { latestGame, startRealDevnet } from '../support/browser/checks';
import { factoryOf } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';

const abisOf = (commit) => JSON.parse(readFileSync(releasedFile(commit, 'abis.json'), 'utf8'));

/** The first release had one host. */
const RELEASED_ABIS = { '8c7263f': { 'cofhe-v1': abisOf('8c7263f') }, '44aa80b': abisOf('44aa80b') };

const releasedContracts = Object.entries(RELEASED_ABIS).flatMap(([commit, hosts]) =>
  Object.entries(hosts).flatMap(([host, contracts]) =>
    Object.entries(contracts).map(([contract, items]) => ({ commit, host, contract, items })),
  ),
);

test.each(releasedContracts)(
  '$contract on $host keeps every method, event and error of $commit',
  ({ host, contract, items }) => {
    // Only `deploy` calls a constructor.
    const offered = items.filter((item) => !item.startsWith('constructor'));
    expect(readArtifact(contract, host).abi.map(formatAbiItem)).toEqual(expect.arrayContaining(offered));
  },
);

test.each(RELEASES)(
  'the extension of %s wins a game on a new devnet, and after `git pull` and `npm start` this one goes on with its next game, its pads and its statistics',
  async (commit) => {
    const fhe = await startRealDevnet();
    onTestFinished(() => fhe.stop());
    // An unpacked extension's id, and so its storage, go by its folder.
    const folder = scratchFolder();
    const profile = scratchFolder();
    await copyRelease(commit, folder);

    // The released `npm start` left Developer mode off.
    let extension = await launchExtension({ folder, profile, developerMode: false });
    onTestFinished(() => extension.browser.close());
    let popup = await extension.open('popup.html');
    await startGame(popup);
    await playWord(popup, (await latestGame(fhe)).word);
    await waitForText(popup, 'Your win is proven on chain', 'main');
    await startGame(popup);
    const { word, player } = await latestGame(fhe);
    await playWord(popup, 'books');
    await extension.browser.close();

    copyBuild(folder);
    // With no verifier, only the stored pads can hide the next guess.
    vi.spyOn(fhe.evaluator, 'admit').mockRejectedValue(new Error('The verifier is off for this test.'));
    extension = await launchExtension({ folder, profile });
    popup = await extension.open('popup.html');
    await waitForRows(popup, 1);
    expect(await playWord(popup, word)).toEqual(
      ['books', word].map((guess) => ({ word: guess, colours: score(word, guess) })),
    );
    await waitForText(popup, 'Your win is proven on chain', 'main');
    await press(popup, 'Statistics');
    expect({
      played: await waitForText(popup, '', '.figures dd'),
      wonOnChain: await (await factoryOf(fhe)).read('gamesWon', player),
    }).toEqual({ played: '2', wonOnChain: 2n });
  },
);
