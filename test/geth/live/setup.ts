import { GETH_NETWORK, startGethNetwork } from '../../../devnet/geth/network';
import { startVerifyingEvaluator } from '../../support/native-verifier';

/** Starts the network on which the live phases and the doctor run. It checks real proofs. */
export default async function setup(project) {
  // The live game borrows one deck, and the doctor expects another to be free.
  const { variables, deployOutput, stop } = await startGethNetwork({
    host: project.config.env.TEST_HOST,
    decks: 2,
    evaluator: await startVerifyingEvaluator(),
  });
  project.provide('environment', { CHAIN: GETH_NETWORK, DEPLOYMENTS_DIR: variables.DEPLOYMENTS_DIR });
  project.provide('operator', { variables, deployOutput });
  return stop;
}
