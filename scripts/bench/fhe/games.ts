import assert from 'node:assert';
import { randomInt } from 'node:crypto';
import { type Address, parseAbi, parseEventLogs, type TransactionReceipt } from 'viem';
import { deployGame } from '../../../devnet/chain/deploy-game';
import { factoryAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Handle } from '../../../lib/chain/hex';
import type { Call } from '../../../lib/chain/send/intent';
import type { EncryptedInput } from '../../../lib/fhe/encryption';
import { asUint32s } from '../../../lib/fhe/encryption';
import { toHandle } from '../../../lib/fhe/handle';
import { processRunner } from '../../../lib/fhe/prover/process-runner';
import { createProver } from '../../../lib/fhe/prover/prover';
import { encodeWord, type Word } from '../../../lib/game/word';
import { hideWord } from '../../../lib/play/pads';
import type { Rig } from './rig';

export const SECRET = 'speed';
export const GUESSES = ['erase', 'geese', 'spend', 'crane', 'lolly', 'speed'];

/** The most games whose words and pads fit in one proof, beside the baseline's two inputs. */
const GAMES = 31;

export interface Inputs {
  /** The secret, and its letters as a set, for the baseline. */
  baseline: EncryptedInput[];
  games: { word: EncryptedInput; pad: EncryptedInput; bits: number }[];
}

/** The letters of a word as a bit set, with A as the lowest bit. */
export const letterSet = (word: Word): number =>
  [...word].reduce((set, letter) => set | (1 << (letter.charCodeAt(0) - 97)), 0);

/** Makes one real proof for all that the benchmark will send. */
export async function proveInputs({ devnet, account }: Rig, signal: AbortSignal): Promise<Inputs> {
  const pads = Array.from({ length: GAMES }, () => randomInt(2 ** 32));
  const numbers = [encodeWord(SECRET), letterSet(SECRET), ...pads.flatMap((bits) => [encodeWord(SECRET), bits])];
  const values = asUint32s(numbers);
  const job = { deployment: devnet.deployment, account: account.wallet.account.address, values };
  const inputs = await createProver(processRunner(signal))(job);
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
  const abi = parseAbi(['event Allowed(uint256 indexed handle, address indexed account)']);
  return parseEventLogs({ abi, logs }).map(({ args }) => toHandle(args.handle));
}

/** Deploys a factory with this scorer. Its relayer is the benchmark's account, which can therefore set each word. */
export async function factoryWith({ account }: Rig, scorer: string): Promise<Address> {
  return (await deployGame(account, [SECRET], account.wallet.account.address, { table: 'FastAnswerTable', scorer }))
    .factory;
}

/** Starts a game, and returns a function that makes its calls to guess. The guesses share one pad, which a real player's never do. */
export async function openGame(rig: Rig, factory: Address, inputs: Inputs): Promise<(word: Word) => Call> {
  const { word, pad, bits } = inputs.games.pop() as Inputs['games'][number];
  const { logs } = await rig.send({ address: factory, abi: factoryAbi, functionName: 'createRelayedGame' });
  const address = parseEventLogs({ abi: factoryAbi, eventName: 'GameCreated', logs })[0]?.args.game;
  assert(address, 'No game was created.');
  await rig.send(rig.network.fhe.callWith(address, 'submitWord', word));
  return (guess) => rig.network.fhe.callWith(address, 'guessWord', pad, hideWord(guess, { bits }));
}
