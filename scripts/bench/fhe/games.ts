import assert from 'node:assert';
import { type Address, parseAbi, parseEventLogs, type TransactionReceipt } from 'viem';
import { factoryAbi, gameAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Handle } from '../../../lib/chain/hex';
import { toHandle } from '../../../lib/chain/hex';
import type { Call } from '../../../lib/chain/send/intent';
import { deployGame } from '../../../lib/deploy/deploy-game';
import type { EncryptedInput } from '../../../lib/fhe/encryption';
import { asUint32s } from '../../../lib/fhe/encryption';
import { processRunner } from '../../../lib/fhe/prover/process-runner';
import { createProver } from '../../../lib/fhe/prover/prover';
import { encodeWord, type Word } from '../../../lib/game/word';
import { guessCallOn, newNonce } from '../support/guess-call';
import type { Rig } from './rig';

export const SECRET = 'speed';
export const GUESSES = ['erase', 'geese', 'spend', 'crane', 'lolly', 'speed'];

/** The benchmark plays nine games to measure the devnet's overhead, one with each exact scorer, and one for a pad. */
const GAMES = 13;

export interface Inputs {
  /** The secret, and its letters as a set, for the baseline. */
  baseline: EncryptedInput[];
  /** The secret again, once for each game. */
  words: EncryptedInput[];
}

/** The letters of a word as a bit set, with A as the lowest bit. */
export const letterSet = (word: Word): number =>
  [...word].reduce((set, letter) => set | (1 << (letter.charCodeAt(0) - 97)), 0);

/** Makes one real proof for all that the benchmark will send. */
export async function proveInputs({ devnet, account }: Rig, signal: AbortSignal): Promise<Inputs> {
  const values = asUint32s([encodeWord(SECRET), letterSet(SECRET), ...Array(GAMES).fill(encodeWord(SECRET))]);
  const job = { deployment: devnet.deployment, account: account.wallet.account.address, values };
  const inputs = await createProver(processRunner(signal))(job);
  return { baseline: inputs.slice(0, 2), words: inputs.slice(2) };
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

/** The handles of the result that a guess made, and of the pad that it dealt unless it filled the board. */
export function handlesOfGuess({ logs }: TransactionReceipt): { result: Handle; nextPad?: Handle } {
  const [scored] = parseEventLogs({ abi: gameAbi, eventName: 'GuessScored', logs });
  assert(scored, 'The transaction made no guess.');
  const [dealt] = parseEventLogs({ abi: gameAbi, eventName: 'PadDealt', logs });
  return { result: scored.args.result, nextPad: dealt?.args.pad };
}

/** Starts a game, and returns a function that makes the call for its next guess. */
export async function openGame(rig: Rig, factory: Address, inputs: Inputs): Promise<(word: Word) => Promise<Call>> {
  const secret = inputs.words.pop();
  assert(secret, 'Too few words were encrypted for the games.');
  const start = { address: factory, abi: factoryAbi, functionName: 'createRelayedGame', args: [newNonce()] };
  const { logs } = await rig.send(start);
  const address = parseEventLogs({ abi: factoryAbi, eventName: 'GameCreated', logs })[0]?.args.game;
  assert(address, 'No game was created.');
  await rig.send(rig.network.fhe.callWith(address, 'submitWord', secret));
  return (word) => guessCallOn(rig.devnet, address, rig.account.wallet.account.address, word);
}
