import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { formatMoment } from '../../base/text/format-moment';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { MAX_HEAD_AGE_SECONDS, readChainTime } from '../../chain/node/chain-time';
import { waitFor } from '../../chain/send/follow-transaction';
import { dayOf } from '../../game/day';
import { whyNotAWord } from '../../game/dictionary';
import { TABS } from '../../game/mode';
import { createChallenge as create } from '../../play/challenge';
import { activeSeat } from '../../play/seat';
import { type Session, seatOf } from '../../play/session';
import { relayerRefusal } from '../../play/start';
import { ensureFunds } from '../../wallet/balance';
import { parseRecipient, recipientSchema } from '../../wallet/recipient';
import { checkHostKeepsSecrets, openGame } from '../open-game';
import { operation, query } from '../requests/operation';
import type { RuntimeState } from '../runtime-state';
import { nothing } from './fields';

export const selectMode = operation(z.object({ mode: z.enum(TABS) }), async ({ vault, connect }, { mode }) => {
  if (!activeSeat(vault.state)) await connect();
  await vault.update((state) => {
    const seat = activeSeat(state);
    if (seat) seat.mode = mode;
  });
});

/** Starts a Solo or a Relayed game, unless one is under way. */
export const newGame = operation(
  z.object({ mode: z.enum(['solo', 'relayed']).default('solo') }),
  async ({ connect, resume }, { mode }) => {
    const session = await connect();
    if (mode === 'relayed' && !session.network.deployment.relayer)
      throw new ExplainedError(t('This network has no relayer. Play Solo instead.'));
    const until = mode === 'relayed' && (await relayerRefusal(session, await readChainTime(session.network)));
    if (until)
      throw new ExplainedError(
        t('The relayer will serve you no more games before $1. Play Solo meanwhile.', formatMoment(until)),
      );
    await openGame({ resume }, session, mode, null);
  },
);

/**
 * Reads today's day from the chain. Just after midnight the newest block is still yesterday's, so this waits for the
 * next.
 */
function readToday({ network }: Session, runtime: RuntimeState): Promise<number> {
  return waitFor(network.reader, t('Waiting for the next block.'), async () => {
    const time = await readChainTime(network);
    const isLate = dayOf(time) < dayOf(runtime.chainTime) && runtime.chainTime - time <= MAX_HEAD_AGE_SECONDS;
    return isLate ? undefined : dayOf(time);
  });
}

/** Opens a day's Daily: by default, today's by the chain's clock. */
export const playDaily = operation(
  z.object({ day: z.int().optional() }),
  async ({ connect, resume, runtime }, { day }) => {
    const session = await connect();
    const today = await readToday(session, runtime);
    if (day !== undefined && (day > today || day < session.network.deployment.firstDay))
      throw new ExplainedError(t('There is no Daily for that day. Choose one from the archive.'));
    await openGame({ resume }, session, 'daily', day ?? today);
  },
);

/** How each Daily that this browser knows of has gone, by day. */
export const listDailies = query(nothing, async ({ connect }) => {
  const session = await connect();
  const seat = seatOf(session);
  const past = session.vault.state.history.filter(
    ({ deployment, player }) => deployment === seat.deployment && player === seat.player,
  );
  return [...past, ...seat.games]
    .filter(({ mode }) => mode === 'daily')
    .map(({ number, rows, ending }) => ({ day: number, guesses: rows.length, result: ending?.result ?? null }));
});

/** Sets a word for others to guess, and returns the Challenge's code. The view's `prover` follows the progress. */
export const createChallenge = operation(
  z.object({ word: z.string().overwrite(cleanPasted).toLowerCase(), friend: recipientSchema.optional() }),
  async ({ prove, connect, wake }, { word, friend: typed }) => {
    const session = await connect();
    const friend = typed === undefined ? undefined : parseRecipient(typed, session.network.deployment);
    if (whyNotAWord(word))
      throw new ExplainedError(t('Choose a five-letter word from the word list. Any other would make the game void.'));
    checkHostKeepsSecrets(session);
    if (friend === session.player)
      throw new ExplainedError(t("That is your own address. Enter your friend's, or none."));
    await ensureFunds(session);
    try {
      return await create(session, prove, word, friend);
    } finally {
      wake();
    }
  },
);
