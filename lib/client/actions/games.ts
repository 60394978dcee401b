// Each of these opens a game and returns its id. The game has no board until it has been advanced.

import { nowInSeconds } from '../../base/clock';
import { poll } from '../../base/retry';
import { cleanPasted } from '../../base/text/pasted-text';
import { MAX_HEAD_AGE_SECONDS, readChainTime } from '../../chain/node/chain-time';
import { pollIntervalOf } from '../../chain/node/clients';
import type { Prover } from '../../fhe/prover/prover';
import { dayOf } from '../../game/day';
import { isWord } from '../../game/dictionary';
import { RULES } from '../../game/mode';
import { checkChallenge, setWord } from '../../play/challenge';
import { openGame } from '../../play/open';
import { GameError } from '../../play/reasons';
import type { Session } from '../../play/session';
import { relayerRefusal } from '../../play/start';
import { ensureFunds } from '../../wallet/balance';
import { parseRecipient } from '../../wallet/recipient';

export interface HardMode {
  /** Whether each guess must use every letter that has been found. A game that is under way keeps its own choice. */
  isHard?: boolean;
}

/** Opens the unfinished Solo or Relayed game, or else a new one. */
export async function openOwnGame(
  session: Session,
  { mode = 'solo', isHard = false }: HardMode & { mode?: 'solo' | 'relayed' },
): Promise<string> {
  if (RULES[mode].wordFrom === 'relayer') {
    if (!session.network.deployment.relayer) throw new GameError({ code: 'no-relayer' });
    const until = await relayerRefusal(session, await readChainTime(session.network));
    if (until) throw new GameError({ code: 'relayer-refuses', until });
  }
  return openGame(session, { mode, number: null, isHard });
}

/** Reads today's day from the chain. Just after midnight the newest block is still yesterday's, so this waits. */
function readToday({ network }: Session, clock: () => number): Promise<number> {
  async function askDay(): Promise<number | undefined> {
    const time = await readChainTime(network);
    const isLate = dayOf(time) < dayOf(clock()) && clock() - time <= MAX_HEAD_AGE_SECONDS;
    return isLate ? undefined : dayOf(time);
  }
  // A block stops being late once it is too old to be a sign of a running chain, so this ends.
  return poll(askDay, { intervalMs: () => pollIntervalOf(network.reader) });
}

/** Opens a day's Daily, by default today's. `clock` estimates the chain's time. */
export async function openDaily(
  session: Session,
  { day, isHard = false }: HardMode & { day?: number },
  clock = nowInSeconds,
): Promise<string> {
  const today = await readToday(session, clock);
  const number = day ?? today;
  if (!Number.isInteger(number) || number > today || number < session.network.deployment.firstDay)
    throw new GameError({ code: 'no-such-day' });
  return openGame(session, { mode: 'daily', number, isHard });
}

/** Opens the Challenge whose code is in a text. */
export async function openChallenge(
  session: Session,
  { code, isHard = false }: HardMode & { code: string },
): Promise<string> {
  const { number, secret } = await checkChallenge(session, code);
  return openGame(session, { mode: 'challenge', number, isHard, challengeSecret: secret });
}

export interface WordToSet {
  word: string;
  /** The only address that may play. Without one, anyone with the code may. */
  friend?: string;
}

/** Encrypts a word and sets it for others to guess. It opens no game, and returns the Challenge's code. */
export async function createChallenge(
  session: Session,
  { word: typed, ...terms }: WordToSet,
  prove: Prover,
): Promise<string> {
  const word = cleanPasted(typed).toLowerCase();
  const friend = terms.friend === undefined ? undefined : parseRecipient(terms.friend, session.network.deployment);
  if (!isWord(word)) throw new GameError({ code: 'unlisted-word' });
  if (friend === session.player) throw new GameError({ code: 'friend-is-self' });
  await ensureFunds(session);
  return setWord(session, prove, word, friend);
}
