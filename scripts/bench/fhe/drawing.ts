import type { Address } from 'viem';
import { zeroAddress } from 'viem';
import { readArtifact } from '../../../devnet/chain/builds';
import { deployContract } from '../../../devnet/chain/contract-deployer';
import { deployGame, deployPlan } from '../../../devnet/chain/deploy-game';
import { planFirstRelease } from '../../../devnet/chain/legacy/plan-first-release';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { factoryAbi } from '../../../lib/chain/contracts/generated/abis';
import { layoutOf } from '../../../lib/chain/contracts/table-layout';
import type { Call } from '../../../lib/chain/send/intent';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { FIRST_ANSWERS } from '../../../lib/game/generated/first-answers';
import { decodeWord, type Word } from '../../../lib/game/word';
import { grantedIn } from './games';
import type { Rig } from './rig';
import type { Candidate } from './scoring';

/** Times a call whose last two grants are a drawn index and its word, and checks that they fit. */
async function draw(rig: Rig, name: string, call: Call, words: readonly Word[]): Promise<Candidate> {
  const run = await rig.run(call, grantedIn);
  const [index, word] = await Promise.all([...new Set(grantedIn(run.receipt))].slice(-2).map(rig.evaluator.decrypt));
  if (decodeWord(Number(word)) !== words[Number(index)]) throw new Error(`${name} drew another word than its index's.`);
  return { name, ...run };
}

const stockWord = (factory: Address): Call => ({ address: factory, abi: factoryAbi, functionName: 'stockWord' });

/** Times a draw from a full deck, which includes dealing a card to replace the one that was last revealed. */
async function drawFromDeck(rig: Rig, table: Address): Promise<Candidate> {
  const drawer = { address: await deployContract(rig.account, 'Drawer'), abi: readArtifact('Drawer').abi };
  const drawAgain = (lastIndex: number, isKept: boolean): Call => ({
    ...drawer,
    functionName: 'drawAgain',
    args: [table, lastIndex, isKept],
  });
  // The first bucket's card is dealt last, so naming index 0 deals nothing twice.
  for (let cards = 0; cards < layoutOf(ANSWERS).formats.length; )
    cards += grantedIn(await rig.send(drawAgain(0, false))).length;
  return draw(rig, 'from a deck', drawAgain(0, true), ANSWERS);
}

/**
 * Times the fastest draw of older deployments, a draw from a deck, and a draw with nothing prepared. `isQuick` leaves
 * out the draw with nothing prepared.
 */
export async function compareDraws(rig: Rig, isQuick: boolean): Promise<Candidate[]> {
  const { legacyCode = {} } = await rig.network.host.load();
  const released = await deployPlan(rig.account, planFirstRelease(legacyCode, zeroAddress, CIRCUITS.fastest));
  const { factory, answerTable } = await deployGame(rig.account, ANSWERS, zeroAddress, CIRCUITS.fastest);
  return [
    await draw(rig, 'first release', stockWord(released.factory), FIRST_ANSWERS),
    await drawFromDeck(rig, answerTable),
    ...(isQuick ? [] : [await draw(rig, 'FastAnswerTable', stockWord(factory), ANSWERS)]),
  ];
}
