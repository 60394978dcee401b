import { randomInt } from 'node:crypto';
import type { Hex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { larger } from '../../lib/base/bigints';
import { parseChallengeCode } from '../../lib/chain/contracts/challenge-code';
import type { Network } from '../../lib/chain/node/clients';
import { createClient } from '../../lib/client/create-client';
import type { Prover } from '../../lib/fhe/prover/prover';
import { ANSWERS } from '../../lib/game/generated/answers';
import type { Ledger } from '../books/ledger';

/** Sets the Challenge that the operator's link leads to, in place of any earlier one. Whoever joins it is admitted. */
export async function setWelcome(
  { deployment, reader }: Network,
  ledger: Ledger,
  privateKey: Hex,
  prove: Prover,
): Promise<void> {
  const account = privateKeyToAccount(privateKey);
  const client = createClient({ deployment, account, prove, usesSponsor: false });
  const before = await reader.getBalance(account);
  const { code } = await client.createChallenge({ word: ANSWERS[randomInt(ANSWERS.length)] ?? '' });
  ledger.books.welcome = { number: parseChallengeCode(deployment, code).number, code };
  ledger.save();
  ledger.figuresOf(ledger.today).spent.upkeep += larger(0n, before - (await reader.getBalance(account)));
}
