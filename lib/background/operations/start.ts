import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { formatMoment } from '../../base/time';
import { t } from '../../base/translate';
import { OLDEST_HEAD_SECONDS, readChainTime } from '../../chain/clock';
import { waitFor } from '../../chain/follow-transaction';
import { typedAddressSchema } from '../../chain/hex';
import { readRelease } from '../../chain/release';
import { dayOf } from '../../game/day';
import { whyRefused } from '../../game/dictionary';
import { MODES, type Mode } from '../../game/mode';
import { mustWarnOfGaps } from '../../networks/records';
import { checkChallenge, createChallenge as create } from '../../play/challenge';
import { takePad } from '../../play/pads';
import { activeSeat, addGame, shownGame } from '../../play/seat';
import { type Session, seatOf, updateSeat } from '../../play/session';
import { relayerRefusal } from '../../play/start';
import { ensureFunds } from '../../wallet/balance';
import type { Live } from '../live';
import { operation, query } from '../operation';
import type { Services } from '../services';
import type { State } from '../state';
import { nothing } from './fields';

function checkWarned({ vault }: Session<State>): void {
  if (mustWarnOfGaps(vault.state))
    throw new ExplainedError(
      t('On this network a skilled player can look a word up. Accept that first, in the popup.'),
    );
}

/** Shows a game, and starts it if the player has no board in it. Without a number, that is any unfinished one. */
async function open(
  { resume }: Pick<Services, 'resume'>,
  session: Session<State>,
  mode: Mode,
  number: number | null,
): Promise<void> {
  checkWarned(session);
  await updateSeat(session, (seat, state) => {
    const candidates = seat.games.filter(
      (game) => game.mode === mode && game.number === number && (number !== null || !game.ending),
    );
    const current = shownGame(seat, mode);
    seat.shown[mode] = (
      candidates.find(({ id }) => id === current?.id) ??
      candidates.at(-1) ??
      addGame(seat, mode, number, state.settings.hardMode)
    ).id;
    seat.mode = mode;
    // A game that is no longer on show has no other way to ask again for a signature that was declined.
    for (const game of seat.games) game.paused = false;
    state.notices = [];
    state.settings.hasPlayed = true;
  });
  resume();
}

export const selectMode = operation(z.object({ mode: z.enum(MODES) }), async ({ vault, connect }, { mode }) => {
  if (!activeSeat(vault.state)) await connect();
  await vault.update((state) => Object.assign(activeSeat(state) ?? {}, { mode }));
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
    await open({ resume }, session, mode, null);
  },
);

/** Just after midnight, the newest block is still yesterday's. */
function readToday({ network }: Session, live: Live): Promise<number> {
  return waitFor(network.reader, t('Waiting for the next block.'), async () => {
    const time = await readChainTime(network);
    const isLate = dayOf(time) < dayOf(live.chainTime) && live.chainTime - time <= OLDEST_HEAD_SECONDS;
    return isLate ? undefined : dayOf(time);
  });
}

/** Opens a day's Daily: by default, today's by the chain's clock. */
export const playDaily = operation(
  z.object({ day: z.int().optional() }),
  async ({ connect, resume, live }, { day }) => {
    const session = await connect();
    const today = await readToday(session, live);
    if (day !== undefined && (day > today || day < session.network.deployment.firstDay))
      throw new ExplainedError(t('There is no Daily for that day. Choose one from the archive.'));
    await open({ resume }, session, 'daily', day ?? today);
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

export const joinChallenge = operation(z.object({ code: z.string() }), async ({ connect, resume }, { code }) => {
  const session = await connect();
  await open({ resume }, session, 'challenge', await checkChallenge(session, code));
});

/** Returns the code. If the pool has no pad, the view's `padStep` follows the making of more. */
export const createChallenge = operation(
  z.object({ word: z.string().trim().toLowerCase(), friend: typedAddressSchema.optional() }),
  async ({ refillPads, connect, wake }, { word, friend }) => {
    const session = await connect();
    if (whyRefused(word, (await readRelease(session.network)).edition))
      throw new ExplainedError(t('Choose a five-letter word from the word list. Any other would make the game void.'));
    checkWarned(session);
    if (friend === session.player)
      throw new ExplainedError(t("That is your own address. Enter your friend's, or none."));
    await ensureFunds(session);
    try {
      return await create(session, await takePad(session, refillPads), word, friend);
    } finally {
      wake();
    }
  },
);
