import assert from 'node:assert';
import type { TransactionReceipt } from 'viem';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import type { Handle } from '../../../lib/chain/hex';
import type { Call } from '../../../lib/chain/send/intent';
import { readArtifact } from '../../../lib/deploy/builds';
import { deployContract } from '../../../lib/deploy/contract-deployer';
import { score } from '../../../lib/game/colours';
import { paint } from '../../../lib/game/query';
import { encodeWord, type Word } from '../../../lib/game/word';
import { median } from '../support/report';
import { factoryWith, GUESSES, grantedIn, handlesOfGuess, type Inputs, letterSet, openGame, SECRET } from './games';
import type { Rig, Run, Work } from './rig';

/** A circuit's figures, each of which is the median of its runs. */
export interface Candidate extends Run {
  name: string;
  profile?: Record<string, number>;
}

interface Contender {
  name: string;
  guess(word: Word): Call | Promise<Call>;
  /** Finds the handles that hold a guess's colours. */
  resultsOf(receipt: TransactionReceipt): Handle[];
  isRight(word: Word, values: bigint[]): boolean;
  rounds: number;
}

function medianRun(runs: readonly Run[]): Run {
  const of = (field: keyof Run): number => median(runs.map((run) => run[field]));
  return {
    tasks: of('tasks'),
    gas: of('gas'),
    hostGas: of('hostGas'),
    bootstraps: of('bootstraps'),
    milliseconds: of('milliseconds'),
    coreUse: of('coreUse'),
  };
}

async function baseline(rig: Rig, inputs: Inputs): Promise<Contender> {
  const game = {
    address: await deployContract(rig.account, 'InexactGame'),
    abi: readArtifact('InexactGame', rig.account.host).abi,
  };
  await rig.send({
    ...game,
    functionName: 'setWord',
    args: inputs.baseline.map((input) => rig.network.fhe.argumentsOf([input])[0]?.value),
  });
  const greensOf = (word: Word): number =>
    [...word].reduce((greens, letter, i) => greens | (Number(letter === SECRET[i]) << i), 0);
  return {
    name: 'baseline, not exact',
    guess: (word) => ({ ...game, functionName: 'guessWord', args: [encodeWord(word)] }),
    resultsOf: grantedIn,
    isRight: (word, [greens, present]) =>
      Number(greens) === greensOf(word) && Number(present) === (letterSet(word) & letterSet(SECRET)),
    rounds: 5,
  };
}

async function exact(rig: Rig, inputs: Inputs, name: string, rounds: number): Promise<Contender> {
  return {
    name,
    guess: await openGame(rig, await factoryWith(rig, name), inputs),
    resultsOf: (receipt) => [handlesOfGuess(receipt).result],
    isRight: (word, [result]) =>
      result !== undefined && paint(encodeWord(word), result).join() === score(SECRET, word).join(),
    rounds,
  };
}

/** Scores the same guesses with each circuit. They take turns, so that a slow spell of the machine hits all alike. */
export async function compareScorers(rig: Rig, inputs: Inputs): Promise<Candidate[]> {
  const contenders = [
    await baseline(rig, inputs),
    await exact(rig, inputs, 'PackedScorer', 3),
    await exact(rig, inputs, 'CountingScorer', 5),
    await exact(rig, inputs, 'MatchingScorer', 5),
  ].map((contender) => ({ ...contender, runs: [] as Run[], profile: {} }));
  for (const [round, word] of GUESSES.entries()) {
    for (const contender of contenders.filter(({ rounds }) => round < rounds)) {
      const run = await rig.run(await contender.guess(word), contender.resultsOf);
      const values = await Promise.all(contender.resultsOf(run.receipt).map(rig.evaluator.decrypt));
      if (!contender.isRight(word, values)) throw new Error(`${contender.name} scored ${word} wrongly.`);
      contender.runs.push(run);
      if (round === 0) contender.profile = await rig.profile(run.receipt);
    }
  }
  return contenders.map(({ name, runs, profile }) => ({ name, profile, ...medianRun(runs) }));
}

/** Times the pad that a guess deals. The engine computes it after the result, while the player thinks. */
export async function timeNextPad(rig: Rig, inputs: Inputs): Promise<Work> {
  const guess = await openGame(rig, await factoryWith(rig, CIRCUITS.fastest.scorer), inputs);
  const { receipt } = await rig.run(await guess('crane'), (mined) => [handlesOfGuess(mined).result]);
  const { nextPad } = handlesOfGuess(receipt);
  assert(nextPad, 'The guess dealt no pad.');
  return rig.compute([nextPad]);
}
