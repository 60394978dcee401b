// The faults in which the player's account is on a second device, or comes back from a backup. `faults.ts` says what a
// fault is given. These are also given `meant`, which is what the player has asked for.

import { backupOf, restore } from '../support/background';
import { isSend } from '../support/fault-proxy';

/** The moments at which the first device can be held up, once it has a guess. */
const MOMENTS = {
  'before it has read the chain': ({ service }) => service === 'rpc',
  'as its transaction leaves': isSend,
};

/** Holds up every request from the first that matches while a guess is waiting, until `work` is done. */
function holdUp({ world, strike }, matches, work) {
  let working;
  world.onRequest = async (request, forward) => {
    if (!working && world.app.game().move && matches(request)) {
      strike();
      working = work();
    }
    await working;
    return forward();
  };
}

/** Has a second device play a word in the row that the first device's guess is waiting for. */
async function playElsewhere(test, matches, choose) {
  const { world } = test;
  const backup = await backupOf(world.app);
  holdUp(test, matches, async () => {
    await (await world.otherDevice(backup)).guess(choose(test.meant));
    // A reorganisation would undo the other device's row, which that device is no longer there to send again.
    world.undo.length = 0;
  });
}

function anotherWord(meant) {
  meant.words.splice(-1, 1, 'lumps');
  meant.result = meant.words.length === 6 ? 'lost' : null;
  return 'lumps';
}

const restoresBackup = (matches) => ({
  needsGuess: true,
  before: (test) =>
    holdUp(test, matches, async () => {
      test.backup = await backupOf(test.world.app);
    }),
  async after({ world, backup }) {
    const limits = await world.app.ask('readLimits');
    world.restart({ isNewProfile: true });
    await restore(world.app, backup);
    // A backup never raises a limit, so a player who had raised one does that again.
    await world.app.ask('setLimits', limits);
    world.undo.length = 0;
  },
});

export const DEVICE_FAULTS = Object.entries(MOMENTS).flatMap(([moment, matches]) => [
  [
    `another device plays the same guess, while this one is held up ${moment}`,
    { needsGuess: true, before: (test) => playElsewhere(test, matches, ({ words }) => words.at(-1)) },
  ],
  [
    `another device fills the row with another word, while this one is held up ${moment}`,
    { needsGuess: true, notifies: true, before: (test) => playElsewhere(test, matches, anotherWord) },
  ],
  [`a backup is saved ${moment}, and restored once the guess is scored`, restoresBackup(matches)],
]);
