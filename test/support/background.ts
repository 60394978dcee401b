import { setTimeout as pause } from 'node:timers/promises';
import { startBackground as start } from '../../lib/background/background';
import { handleRequest } from '../../lib/background/requests/handle-request';
import { decodeWord } from '../../lib/game/word';
import { activeSeat, shownGame } from '../../lib/play/seat';
import { admitUnproven } from '../../scripts/bench/support/unproven-inputs';
import { memoryArea } from './memory-area';

/** The word of a game, read from inside the evaluator. */
export async function secretOf(fhe, address) {
  const { word } = await (await fhe.contractAt('FHEordle', address)).read('getGame');
  return decodeWord(Number(await fhe.readRaw(word)));
}

/** A prover that skips the proof. */
export const unprovenRunner =
  (fhe) =>
  async ({ account, values, contract }, onReport) => {
    onReport({ kind: 'done', inputs: await admitUnproven(fhe, account, values, contract) });
    return () => undefined;
  };

/** The real background in Node, over storage in memory, with a prover that skips the proof. */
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
    // Through JSON, as a browser's messages go.
    const reply = JSON.parse(JSON.stringify(await handleRequest(background, { operation, input, binding })));
    if (!reply.ok) throw new Error(reply.message);
    return reply.result;
  }

  /** Polls as an open page does, until the background has nothing left to do. */
  async function settle() {
    await ask('poll');
    // A job may hold a real proof, whose time goes by the machine's load. Only the test's own limit applies.
    while (background.jobs.isBusy) await pause(10);
    return (await background.publish()).view;
  }

  const seat = () => activeSeat(background.vault.state);
  const game = () => shownGame(seat());
  const row = () => ({ game: game().id, row: game().rows.length });
  const act = (operation, input) => ask(operation, input).then(settle);
  return {
    background,
    platform,
    ask,
    act,
    settle,
    seat,
    game,
    row,
    address: () => background.vault.state.accounts.active,
    secret: () => secretOf(fhe, game().address),
    guess: (word) => act('guess', { ...row(), word }),
    board: async () => (await fhe.contractAt('FHEordle', game().address)).read('getBoard', seat().player),
  };
}
