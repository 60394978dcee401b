import { setTimeout as pause } from 'node:timers/promises';
import { startBackground as start } from '../../lib/background/background';
import { handleRequest } from '../../lib/background/requests/handle-request';
import { activeSeat, currentData, currentStore } from '../../lib/background/state/current';
import { decodeWord } from '../../lib/game/word';
import { shownGame } from '../../lib/play/seat';
import { admitUnproven } from '../../scripts/bench/support/unproven-inputs';
import { memoryArea } from './memory-area';

/** Returns a game's secret word, read from inside the evaluator. */
export async function secretOf(fhe, address) {
  const { word } = await (await fhe.contractAt('FHEordle', address)).read('getGame');
  return decodeWord(Number(await fhe.readRaw(word)));
}

/** Returns a prover for the background that admits inputs without a proof. */
export const unprovenRunner =
  (fhe) =>
  async ({ deployment, awaitJob }, onReport) => {
    onReport({ kind: 'ready' });
    awaitJob()
      .then(({ account, values, contract = deployment.contracts.factory }) =>
        admitUnproven(fhe, account, values, contract),
      )
      .then((inputs) => onReport({ kind: 'done', inputs }))
      .catch((error) => onReport({ kind: 'failed', message: error.message, unreachable: false }));
    return () => undefined;
  };

/**
 * Starts the real background in Node, with storage in memory and a prover that skips the proof. `ask` sends a page's
 * request, `settle` waits for the jobs to end and returns the view, and `act` does both.
 */
export function startBackground(fhe, overrides = {}) {
  const platform = {
    local: memoryArea(),
    session: memoryArea(),
    devnetUrl: fhe.deployment.urls.rpc,
    proverRunner: unprovenRunner(fhe),
    metaMaskId: 'metamask',
    awaitAccess: async () => true,
    lockAfter: () => undefined,
    showBadge: () => undefined,
    keepAwake: () => undefined,
    resumeEvery: () => undefined,
    ...overrides,
  };
  const background = start(platform);

  async function ask(operation, input = {}, binding = undefined) {
    // The reply goes through JSON, as a browser's messages do.
    const reply = JSON.parse(JSON.stringify(await handleRequest(background, { operation, input, binding })));
    if (!reply.ok) throw new Error(reply.message);
    return reply.result;
  }

  /** Polls as an open page does, until the background has nothing left to do. */
  async function settle() {
    await ask('poll');
    // A job may make a real proof, whose time depends on the machine's load, so only the test's timeout applies.
    while (background.jobs.isBusy) await pause(10);
    return (await background.publish()).view;
  }

  const data = () => currentData(background.vault.state);
  const seat = () => activeSeat(data());
  const game = () => shownGame(seat());
  const row = () => ({ game: game().id, row: game().rows.length });
  const act = (operation, input) => ask(operation, input).then(settle);
  return {
    background,
    platform,
    ask,
    act,
    settle,
    /** Returns the current network's stored data. */
    data,
    /** Changes the current network's stored data. */
    change: (change) => currentStore(background.vault).update(change),
    seat,
    game,
    row,
    address: () => data().accounts.active,
    secret: () => secretOf(fhe, game().address),
    guess: (word) => act('guess', { ...row(), word }),
    board: async () => (await fhe.contractAt('FHEordle', game().address)).read('getBoard', seat().player),
  };
}

/** Starts a background whose player has agreed to go on the leaderboard, and waits for its first sync. */
export async function startRanked(fhe, overrides = {}) {
  const app = startBackground(fhe, overrides);
  await app.act('chooseLeaderboard', { joins: true });
  return app;
}

const BACKUP_PASSWORD = 'a backup password';

/** Returns the text of a backup of a profile that has no password. */
export const backupOf = (app) => app.ask('createBackup', { vaultPassword: '', password: BACKUP_PASSWORD });

/** Restores the text that {@link backupOf} gave into a profile, and returns that profile's view. */
export const restore = (app, text) => app.act('restoreBackup', { text, password: BACKUP_PASSWORD });
