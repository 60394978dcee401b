import { zeroAddress } from 'viem';
import { readArtifact } from '../../../devnet/chain/builds';
import { deployContract } from '../../../devnet/chain/contract-deployer';
import { deployGame } from '../../../devnet/chain/deploy-game';
import { factoryAbi } from '../../../lib/chain/abis';
import { countLeaves } from '../../../lib/chain/answer-leaves';
import { decodeWord, encodeWord, type Word } from '../../../lib/game/word';
import { ANSWERS } from '../../../lib/game/words/answers';
import { grantedIn } from './games';
import type { Rig } from './rig';
import type { Candidate } from './scoring';

/** The baseline fits no more in a transaction. They are a run of the list, so they start alike as its words do. */
const SHORT_LIST = ANSWERS.slice(1000, 1150);

/** The order that puts five words which follow each other into one leaf. */
function sideBySide(words: readonly Word[]): Word[] {
  const leaves = countLeaves(words);
  return words.map((_, index) => words[5 * (index % leaves) + Math.floor(index / leaves)] as Word);
}

async function drawWordByWord(rig: Rig, name: string): Promise<Candidate> {
  const [address, { abi }] = [await deployContract(rig.account, 'WordByWordTable'), readArtifact('WordByWordTable')];
  const run = await rig.run({ address, abi, functionName: 'draw', args: [SHORT_LIST.map(encodeWord)] }, grantedIn);
  const [word] = await Promise.all(grantedIn(run.receipt).map(rig.evaluator.decrypt));
  if (!SHORT_LIST.includes(decodeWord(Number(word)))) throw new Error(`${name} drew no word of its list.`);
  return { name, ...run };
}

async function draw(rig: Rig, name: string, table: string, words: readonly Word[]): Promise<Candidate> {
  const { factory } = await deployGame(rig.account, words, zeroAddress, { table, scorer: 'PackedScorer' });
  const run = await rig.run({ address: factory, abi: factoryAbi, functionName: 'stockWord' }, grantedIn);
  const [index, word] = await Promise.all(grantedIn(run.receipt).map(rig.evaluator.decrypt));
  if (decodeWord(Number(word)) !== words[Number(index)]) throw new Error(`${name} drew another word than its index's.`);
  return { name, ...run };
}

/** Each draw once. The full list takes minutes, and `isQuick` leaves it out. */
export async function compareDraws(rig: Rig, isQuick: boolean): Promise<{ short: Candidate[]; full: Candidate[] }> {
  const short = [
    await drawWordByWord(rig, 'word by word'),
    await draw(rig, 'neighbours in one leaf', 'AnswerTable', sideBySide(SHORT_LIST)),
    await draw(rig, 'AnswerTable', 'AnswerTable', SHORT_LIST),
    await draw(rig, 'FastAnswerTable', 'FastAnswerTable', SHORT_LIST),
  ];
  const full: Candidate[] = [];
  for (const table of isQuick ? [] : ['AnswerTable', 'FastAnswerTable'])
    full.push(await draw(rig, table, table, ANSWERS));
  return { short, full };
}
