// What each step of a game takes on one chain. The node estimates the steps that can be simulated before a game exists,
// which are the larger part, and the FHE host's figures stand for the rest.

import { LRUCache } from 'lru-cache';
import { concat, encodeAbiParameters, parseAbiParameters } from 'viem';
import { factoryOf } from '../chain/contracts/factory';
import { deploymentId } from '../chain/deployment';
import type { Network } from '../chain/node/clients';
import { isRpcOutage } from '../chain/node/failures';
import { perReader } from '../chain/node/per-reader';
import { SIMULATED_PLAYER, simulateDrawStep, simulatedStart } from '../chain/send/draw-gas';
import type { Call } from '../chain/send/intent';
import type { GasFigures } from '../fhe/gas';
import { SCORE_PROBE_CODE } from '../fhe/generated/score-probe-code';
import { hostNameOf } from '../fhe/host-name';
import { readGasFigures } from '../fhe/hosts';

/** A simulated draw is heavy work for a node, and its gas changes only when the chain or the FHE host is upgraded. */
const ESTIMATES_TTL_MS = 60 * 60_000;

const estimatesOf = perReader(() => new LRUCache<string, Partial<GasFigures>>({ max: 2, ttl: ESTIMATES_TTL_MS }));

const estimateCall = ({ reader }: Network, call: Call): Promise<bigint> =>
  reader.estimateContractGas({ ...call, account: SIMULATED_PLAYER });

/**
 * Neither dealing nor a whole draw can be simulated without a game. But both are nearly all tasks, as a draw's first step
 * is, so their figures are scaled by what the node says of that step.
 */
async function estimateScaled(network: Network, step: 'dealing' | 'draw'): Promise<bigint> {
  const [{ gas }, figures] = await Promise.all([
    simulateDrawStep(network.reader, network.deployment.contracts.answerTable),
    readGasFigures(network),
  ]);
  return (BigInt(figures[step]) * gas) / BigInt(figures.drawStep);
}

/** Estimates the deployment's own scorer, through `ScoreProbe.sol`. */
async function estimateScoring(network: Network): Promise<bigint> {
  const { reader, deployment } = network;
  const scorer = await reader.readContract({ ...factoryOf(network), functionName: 'scorer' });
  function estimateProbe(scoresGuess: boolean): Promise<bigint> {
    const args = encodeAbiParameters(parseAbiParameters('address, bool'), [scorer, scoresGuess]);
    const data = concat([SCORE_PROBE_CODE[hostNameOf(deployment)], args]);
    return reader.estimateGas({ account: SIMULATED_PLAYER, data });
  }
  const [withGuess, without] = await Promise.all([estimateProbe(true), estimateProbe(false)]);
  return withGuess - without;
}

async function estimateSteps(network: Network, isPrepared: boolean): Promise<Partial<GasFigures>> {
  const found: Partial<GasFigures> = {};
  const wordStep = isPrepared ? 'dealing' : 'draw';
  async function keep(step: keyof GasFigures, estimate: Promise<bigint>): Promise<void> {
    // A step that the chain refuses, such as a Relayed start with no relayer, keeps its figure.
    const gas = await estimate.catch((error: unknown) => (isRpcOutage(error) ? Promise.reject(error) : 0n));
    if (gas > 0n) found[step] = Number(gas);
  }
  await Promise.all([
    isPrepared && keep('preparedStart', estimateCall(network, simulatedStart(network))),
    keep(wordStep, estimateScaled(network, wordStep)),
    keep('relayedStart', estimateCall(network, simulatedStart(network, 'createRelayedGame'))),
    keep('scoring', estimateScoring(network)),
  ]);
  return found;
}

/** Reads the gas of each step. `isPrepared` says whether a deck or the stock has a word, and so which start to simulate. */
export async function readStepGas(network: Network, isPrepared: boolean): Promise<GasFigures> {
  const estimates = estimatesOf(network.reader);
  const key = `${deploymentId(network.deployment)} ${isPrepared}`;
  const cached = estimates.get(key);
  const [figures, estimated] = await Promise.all([
    readGasFigures(network),
    cached ?? estimateSteps(network, isPrepared),
  ]);
  if (!cached) estimates.set(key, estimated);
  return { ...figures, ...estimated };
}
