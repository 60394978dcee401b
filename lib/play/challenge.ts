import { type Address, zeroAddress } from 'viem';
import { ExplainedError } from '../base/errors';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import { readBoard } from '../chain/contracts/board';
import { challengeCode, parseChallengeCode } from '../chain/contracts/challenge-code';
import { countGames, factoryOf, findSharedGame, listNewestGames } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { transactWithRetries } from '../chain/send/transact';
import { VOID_EXPLANATIONS } from '../game/mode';
import type { Word } from '../game/word';
import { hideWord } from './pads';
import type { Pad } from './records';
import type { Session } from './session';

/** Sets a word for a friend, or for anyone, under a pad that has left the pool. Returns the code to pass on. */
export async function createChallenge(
  session: Session,
  pad: Pad,
  word: Word,
  friend: Address | undefined,
): Promise<string> {
  const { network, player } = session;
  const before = await countGames(network, player, 'set');
  await transactWithRetries(network.reader, await session.wallet(), {
    title: t('Setting a word'),
    call: () =>
      network.fhe.callWith(
        factoryOf(network).address,
        'createChallenge',
        pad.input,
        hideWord(word, pad),
        friend ?? zeroAddress,
      ),
    isDone: async () => (await countGames(network, player, 'set')) > before,
  });
  const [address = zeroAddress] = (await listNewestGames(network, player, { limit: 1 }, 'set')).games;
  return challengeCode(network.deployment, (await readGame(network, address)).number ?? 0);
}

/** The number of the Challenge with this code, if the player may play it. */
export async function checkChallenge({ network, player }: Session, code: string): Promise<number> {
  const number = parseChallengeCode(network.deployment, code);
  const address = number < 2 ** 32 && (await findSharedGame(network, 'challenge', number));
  if (!address) throw new ExplainedError(t('No challenge has this code. Check it with whoever sent it.'));
  if ((await readBoard(network, address, player)).status !== 'none') return number;

  const { setter, invitee, voidReason, revealed } = await readGame(network, address);
  if (setter === player) throw new ExplainedError(t('This is your own challenge. Pass the code on to a friend.'));
  if (invitee && invitee !== player) {
    throw new ExplainedError(
      t(
        'This challenge is for $1, but you are playing as $2. Switch account, or ask for your own.',
        shortAddress(invitee),
        shortAddress(player),
      ),
    );
  }
  if (voidReason) throw new ExplainedError(t('This challenge is void. $1', VOID_EXPLANATIONS[voidReason]));
  if (revealed)
    throw new ExplainedError(t('This challenge is closed, since its word has been revealed. Ask for a new one.'));
  return number;
}
