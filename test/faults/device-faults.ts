// The faults in which the player's account is on a second device, or comes back from a backup. `faults.ts` says what a
// fault is given. These are also given `meant`, which is what the player has asked for.

import { backupOf, restore } from '../support/background';
import { DROP, guessesIn, isSend } from '../support/fault-proxy';

/** The moments at which the first device can be cut off, once it has a guess. */
const MOMENTS = {
  'before it has read the chain': ({ service }) => service === 'rpc',
  'as its transaction leaves': isSend,
  'as its guess leaves for an estimate': ({ call }) => guessesIn(call ?? '').length > 0,
};

/**
 * Runs `work` at the first matching request after a guess has been entered. The device is offline until `work` is done,
 * and a transaction that was on its way then arrives late.
 */
function cutOff({ world, strike }, matches, work) {
  let state = 'online';
  world.onRequest = (request, forward) => {
    if (state === 'online' && world.app.game().move && matches(request)) {
      strike();
      state = 'offline';
      world.offline = work().then(async () => {
        if (isSend(request)) await world.rpc('eth_sendRawTransaction', ...request.call.params).catch(() => undefined);
        // A reorganisation would undo what only the other device could send again.
        world.undo.length = 0;
        state = 'back';
      });
    }
    return state === 'offline' ? DROP : forward();
  };
}

/** Has a second device play a word in the row that the first device's guess is waiting for. */
async function playElsewhere(test, matches, choose) {
  const device = test.world.otherDevice();
  await restore(device, await backupOf(test.world.app));
  cutOff(test, matches, () => device.guess(choose(test.meant)));
}

function anotherWord(meant) {
  meant.words.splice(-1, 1, 'lumps');
  meant.result = meant.words.length === 6 ? 'lost' : null;
  return 'lumps';
}

const restoresBackup = (matches) => ({
  needsGuess: true,
  before: (test) =>
    cutOff(test, matches, async () => {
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
    `another device plays the same guess, while this one is cut off ${moment}`,
    { needsGuess: true, before: (test) => playElsewhere(test, matches, ({ words }) => words.at(-1)) },
  ],
  [
    `another device fills the row with another word, while this one is cut off ${moment}`,
    { needsGuess: true, notifies: true, before: (test) => playElsewhere(test, matches, anotherWord) },
  ],
  [`a backup is saved ${moment}, and restored once the guess is scored`, restoresBackup(matches)],
]);
