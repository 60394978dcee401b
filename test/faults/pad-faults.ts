// The faults that could have one pad hide two guesses. In each, a stray word leaves a browser and is never played, in
// the very row that the player's guess is for. Both series use them. `game()` gives the player's stored game.

import { privateKeyToAccount } from 'viem/accounts';
import { expect } from 'vitest';
import { activeAccount } from '../../lib/wallet/account';
import { backupOf, restore } from '../support/background';
import { guessesIn, signedCallsOf } from '../support/fault-proxy';
import { portTo } from '../support/port-pair';
import { createTestWallet } from '../support/test-wallet/wallet';
import { cutOff } from './world';

/** In the dictionary, and never a guess that a series means. */
const STRAY_WORDS = ['lumps', 'bumps'];

/** The next row of a game, as a device knows it. */
function rowOn(device, { address }) {
  const { id, rows } = device.seat().games.find((game) => game.address === address);
  return { game: id, row: rows.length };
}

/** Enters a stray word, and checks that it left the browser under the pad which the board then has. */
async function enterStray({ world, game, strike }, device, word = STRAY_WORDS[0]) {
  const view = await device.act('guess', { ...rowOn(device, game()), word });
  const { pad } = await (await world.fhe.contractAt('FHEordle', game().address)).read('getBoard', device.address());
  expect(world.proxy.guessesUnder(pad.handle), 'the stray word never left').toBeGreaterThan(0);
  strike();
  // A reorganisation would undo the pads that another device had dealt, and nobody would send those again.
  world.undo.length = 0;
  return view;
}

/** Starts a second device that is switched off for good as its signed guess leaves. */
function doomedDevice(world, platform) {
  let isOff = false;
  return world.otherDevice(platform, (request, forward) => {
    isOff ||= signedCallsOf(request).some(({ functionName }) => functionName === 'guessWord');
    return isOff ? cutOff(request) : forward();
  });
}

/** Has this device enter a stray word that waits above a limit, and then take it back. */
async function declineStray(test) {
  const { app } = test.world;
  await app.act('saveDraft', { ...rowOn(app, test.game()), letters: 'l' });
  const limits = await app.ask('readLimits');
  await app.ask('setLimits', { ...limits, step: '0.000001' });
  const { gameQuestion } = await enterStray(test, app);
  await app.act('declineStep', gameQuestion);
  await app.act('setLimits', limits);
}

/** Has the account enter two stray words through an outside wallet, whose user refuses each. */
async function declineInWallet(test) {
  const { proxy, app } = test.world;
  const wallet = createTestWallet();
  wallet.account = privateKeyToAccount(activeAccount(app.data().accounts).privateKey);
  function openWalletPort() {
    const port = portTo(wallet);
    function postMessage(message) {
      wallet.answer = guessesIn(message).length > 0 ? 'refuse' : 'approve';
      port.postMessage(message);
    }
    return proxy.watchPort({ ...port, postMessage });
  }
  const device = test.world.otherDevice({ openWalletPort });
  await device.act('connectMetaMask');
  for (const word of STRAY_WORDS) await enterStray(test, device, word);
}

async function strayOnCopy(test, local) {
  const copy = doomedDevice(test.world, { local });
  await copy.settle();
  await enterStray(test, copy);
}

/** `payer` says who must pay in the series of lies. The series of faults has no sponsor. */
export const PAD_FAULTS = {
  'a second device shows another word to a node, and is switched off': {
    needsGuess: true,
    async before(test) {
      const device = doomedDevice(test.world);
      await restore(device, await backupOf(test.world.app));
      await enterStray(test, device);
    },
  },
  'a copy of the profile shows another word to a node, and is switched off': {
    needsGuess: true,
    before: (test) => strayOnCopy(test, test.world.copyDisk()),
  },
  'another word waits above a limit, and is taken back': { needsGuess: true, payer: 'account', before: declineStray },
  "two other words are declined at a wallet's prompt": { needsGuess: true, payer: 'account', before: declineInWallet },
  'another word is taken back, and a backup from before it is restored': {
    needsGuess: true,
    payer: 'account',
    async before(test) {
      const { world } = test;
      const [backup, limits] = [await backupOf(world.app), await world.app.ask('readLimits')];
      await declineStray(test);
      world.restart({ isNewProfile: true });
      await restore(world.app, backup);
      // A backup never raises a limit, so a player who had raised one does that again.
      await world.app.act('setLimits', limits);
    },
  },
  'the chain takes a guess back, and a copy of the profile from before it shows another word to a node': {
    needsGuess: true,
    notifies: true,
    payer: 'account',
    async before(test) {
      test.disk = test.world.copyDisk();
      test.snapshot = await test.world.rpc('evm_snapshot');
    },
    async after(test) {
      await test.world.revertTo(test.snapshot, { isLater: true });
      await strayOnCopy(test, test.disk);
    },
  },
};
