import { randomInt } from 'node:crypto';
import { type Address, parseEventLogs, type TransactionReceipt } from 'viem';
import { deployGame } from '../../../devnet/chain/deploy-game';
import { aclAbi } from '../../../devnet/cofhe-v1/abis';
import { factoryAbi, gameAbi } from '../../../lib/chain/abis';
import type { Call } from '../../../lib/chain/transact';
import { type EncryptedInput, toArgument } from '../../../lib/fhe/cofhe-v1/input';
import { type Handle, toHandle } from '../../../lib/fhe/handle';
import { processRunner } from '../../../lib/fhe/prover/process-runner';
import { createProver } from '../../../lib/fhe/prover/prover';
import { encodeWord, type Word } from '../../../lib/game/word';
import type { Rig } from './rig';

export const SECRET = 'speed';
export const GUESSES = ['erase', 'geese', 'spend', 'crane', 'lolly', 'speed'];

/** As many as one proof holds, with the baseline's two inputs. */
const GAMES = 31;

export interface Inputs {
  /** The secret, and its letters as a set, for the baseline. */
  baseline: EncryptedInput[];
  games: { word: EncryptedInput; pad: EncryptedInput; bits: number }[];
}

export const letterSet = (word: Word): number =>
  [...word].reduce((set, letter) => set | (1 << (letter.charCodeAt(0) - 97)), 0);

/** Makes one real proof for all that the benchmark will send. */
export async function proveInputs({ devnet, account }: Rig, signal: AbortSignal): Promise<Inputs> {
  const pads = Array.from({ length: GAMES }, () => randomInt(2 ** 32));
  const numbers = [encodeWord(SECRET), letterSet(SECRET), ...pads.flatMap((bits) => [encodeWord(SECRET), bits])];
  const values = numbers.map((value) => ({ type: 'uint32', value: String(value) }) as const);
  const job = { deployment: devnet.deployment, account: account.wallet.account.address, values };
  const inputs = await createProver(processRunner(signal))(job, () => undefined);
  const baseline = inputs.splice(0, 2);
  return {
    baseline,
    games: pads.map((bits) => ({
      word: inputs.shift() as EncryptedInput,
      pad: inputs.shift() as EncryptedInput,
      bits,
    })),
  };
}

/** The handles on which a transaction made lasting grants, in order. */
export function grantedIn({ logs }: TransactionReceipt): Handle[] {
  return parseEventLogs({ abi: aclAbi, eventName: 'Allowed', logs }).map(({ args }) => toHandle(args.handle));
}

/** A factory with this scorer, whose relayer is the benchmark's account, so that it can set each word. */
export async function factoryWith({ account }: Rig, scorer: string): Promise<Address> {
  return (await deployGame(account, [SECRET], account.wallet.account.address, { table: 'FastAnswerTable', scorer }))
    .factory;
}

/** Starts a game, and returns a function that makes its calls to guess. They share a pad, as no player's would. */
export async function openGame(rig: Rig, factory: Address, inputs: Inputs): Promise<(word: Word) => Call> {
  const { word, pad, bits } = inputs.games.pop() as Inputs['games'][number];
  const { logs } = await rig.send({ address: factory, abi: factoryAbi, functionName: 'createRelayedGame' });
  const address = parseEventLogs({ abi: factoryAbi, eventName: 'GameCreated', logs })[0]?.args.game ?? '0x';
  await rig.send({ address, abi: gameAbi, functionName: 'submitWord', args: [toArgument(word)] });
  return (guess) => ({
    address,
    abi: gameAbi,
    functionName: 'guessWord',
    args: [toArgument(pad), (encodeWord(guess) ^ bits) >>> 0],
  });
}
