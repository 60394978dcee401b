import { type Address, zeroAddress } from 'viem';
import { ExplainedError } from '../base/errors';
import { retry } from '../base/retry';
import { readBoard } from '../chain/contracts/board';
import { type ChallengeEntry, challengeCode, parseChallengeCode } from '../chain/contracts/challenge-code';
import { countGames, factoryOf, findSharedGame, listGames, readChallengeKey } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { CHALLENGE_SECRET_BYTES, keyOf, newSecret } from '../chain/contracts/ticket';
import { transactWithRetries } from '../chain/send/transact';
import { asUint32s } from '../fhe/encryption';
import type { Prover } from '../fhe/prover/prover';
import { encodeWord, type Word } from '../game/word';
import { GameError } from './reasons';
import { type Session, updateSeat } from './session';

/** The player's other devices may set this many words while one is on its way. */
const MAX_SET_MEANWHILE = 8;

/** Finds the number of the player's Challenge with this key, among those that follow the first `from`. */
async function findOwnChallenge({ network, player }: Session, key: Address, from: number): Promise<number | undefined> {
  for (const address of await listGames(network, player, { from, to: from + MAX_SET_MEANWHILE }, 'set')) {
    const { number } = await readGame(network, address);
    if (number !== null && (await readChallengeKey(network, number)) === key) return number;
  }
  return undefined;
}

/** Encrypts a word, and sets it for a friend, or for anyone with the code. Returns the code to pass on. */
export async function setWord(
  session: Session,
  prove: Prover,
  word: Word,
  friend: Address | undefined,
): Promise<string> {
  const { network, player } = session;
  const secret = newSecret(CHALLENGE_SECRET_BYTES);
  const key = keyOf(secret);
  let before: number | undefined;
  let number: number | undefined;

  async function proveAndSend(): Promise<void> {
    const values = asUint32s([encodeWord(word)]);
    const [input = {}] = await prove({ deployment: network.deployment, account: player, values });
    // The secret is stored first, so that the code can be shown again even if the background stops now.
    await updateSeat(session, (seat) => {
      seat.challengeSecrets = { ...seat.challengeSecrets, [key]: secret };
    });
    before ??= await countGames(network, player, 'set');
    await transactWithRetries(network.reader, await session.wallet(), {
      action: 'set-word',
      call: () =>
        network.fhe.callWith(factoryOf(network).address, 'createChallenge', input, friend ?? zeroAddress, key),
      async isDone() {
        number = await findOwnChallenge(session, key, before ?? 0);
        return number !== undefined;
      },
    });
  }

  // A host that has changed its keys refuses an input that was signed before. Both tries have one key, so the second
  // sends nothing if the first got through after all.
  await retry(proveAndSend, (error, failures) => {
    if (failures === 1 && network.fhe.isInputRefused(error)) return 0;
    const reason = network.fhe.explainRefusal(error);
    throw reason ? new ExplainedError(reason, { cause: error }) : error;
  });
  return challengeCode(network.deployment, { number: number ?? 0, secret });
}

/** Reads a code, and throws unless the player may play its Challenge. */
export async function checkChallenge({ network, player }: Session, code: string): Promise<ChallengeEntry> {
  const entry = parseChallengeCode(network.deployment, code);
  const { number, secret } = entry;
  const [key, address] =
    number < 2 ** 32
      ? await Promise.all([readChallengeKey(network, number), findSharedGame(network, 'challenge', number)])
      : [];
  if (key !== keyOf(secret) || !address) throw new GameError({ code: 'unknown-code' });
  const [board, game] = await Promise.all([readBoard(network, address, player), readGame(network, address)]);
  if (board.status !== 'none') return entry;

  const { setter, invitee, voidReason, revealed } = game;
  if (setter === player) throw new GameError({ code: 'own-challenge' });
  if (invitee && invitee !== player) {
    throw new GameError({ code: 'for-another-player', invitee, player });
  }
  if (voidReason) throw new GameError({ code: 'challenge-void', why: voidReason });
  if (revealed) throw new GameError({ code: 'challenge-closed' });
  return entry;
}
