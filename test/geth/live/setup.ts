import { GETH_NETWORK, startGethNetwork } from '../../../devnet/geth/network';

/** Starts the network on which the live phases and the doctor run. It checks real proofs. */
export default async function setup(project) {
  const { variables, deployOutput, stop } = await startGethNetwork({ host: project.config.env.TEST_HOST });
  project.provide('environment', { CHAIN: GETH_NETWORK, DEPLOYMENTS_DIR: variables.DEPLOYMENTS_DIR });
  project.provide('operator', { variables, deployOutput });
  return stop;
}
