import type { Address } from 'viem';
import { zeroAddress } from 'viem';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { answerTableAbi, factoryAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Call } from '../../../lib/chain/send/intent';
import { readArtifact } from '../../../lib/deploy/builds';
import { deployContract } from '../../../lib/deploy/contract-deployer';
import { deployGame } from '../../../lib/deploy/deploy-game';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { decodeWord } from '../../../lib/game/word';
import { grantedIn } from './games';
import type { Rig, Run } from './rig';
import type { Candidate } from './scoring';

/** This word's bucket has a rotation to undo, so no path takes more work to deal again. */
const DEAREST_INDEX = 400;

/** A plain draw, each step of making a deck, and a draw from that deck. */
export interface Draws {
  plain: Candidate;
  making: Run[];
  fromDeck: Candidate;
}

/** Times a call whose last two grants are a drawn index and its word, and checks that they fit. */
async function draw(rig: Rig, name: string, call: Call): Promise<Candidate> {
  const run = await rig.run(call, grantedIn);
  const [index, word] = await Promise.all([...new Set(grantedIn(run.receipt))].slice(-2).map(rig.evaluator.decrypt));
  if (decodeWord(Number(word)) !== ANSWERS[Number(index)])
    throw new Error(`${name} drew another word than its index's.`);
  return { name, ...run };
}

const stockWord = (factory: Address): Call => ({ address: factory, abi: factoryAbi, functionName: 'stockWord' });

/** Times the making of a deck, and then a draw from it, which includes dealing along the last word's path. */
async function drawFromDeck(rig: Rig, table: Address): Promise<Pick<Draws, 'making' | 'fromDeck'>> {
  const dealer = { address: await deployContract(rig.account, 'Dealer'), abi: readArtifact('Dealer').abi };
  const steps = await rig.network.reader.readContract({
    address: table,
    abi: answerTableAbi,
    functionName: 'stepsPerDeck',
  });
  const making: Run[] = [];
  while (making.length < steps)
    making.push(await rig.run({ ...dealer, functionName: 'dealDeck', args: [table] }, grantedIn));
  const call = { ...dealer, functionName: 'dealAndDraw', args: [table, DEAREST_INDEX] };
  return { making, fromDeck: await draw(rig, 'from a deck', call) };
}

/** Times each way of drawing, by the fastest circuits. */
export async function compareDraws(rig: Rig): Promise<Draws> {
  const { factory, answerTable } = await deployGame(rig.account, ANSWERS, zeroAddress, CIRCUITS.fastest);
  const plain = await draw(rig, 'FastAnswerTable', stockWord(factory));
  return { plain, ...(await drawFromDeck(rig, answerTable)) };
}
