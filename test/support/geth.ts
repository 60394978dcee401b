import { startGethNetwork } from '../../devnet/geth/network';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { lineReporter } from '../../lib/base/commands/progress';
import { toHandle } from '../../lib/chain/hex';
import { readArtifact } from '../../lib/deploy/builds';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { unprovenInputs } from '../../scripts/bench/support/unproven-inputs';
import { startBackground } from './background';

/** Starts geth with the host that `TEST_HOST` names, and deploys the game there. Its inputs need no proofs. */
export async function startGethChain(options = {}) {
  const geth = await startGethNetwork({
    host: process.env.TEST_HOST,
    evaluator: createPlainEvaluator(unprovenInputs),
    reporter: lineReporter(() => undefined),
    ...options,
  });
  const { chain, deployment, evaluator, catchUp } = geth;
  return {
    ...geth,
    network: await openFheNetwork(deployment),
    async contractAt(name, address) {
      const { abi } = readArtifact(name, deployment.host);
      return { read: (functionName, ...args) => chain.reader.readContract({ address, abi, functionName, args }) };
    },
    /** Reads a handle's value straight from the evaluator, with no access check. */
    async readRaw(handle) {
      await catchUp();
      return evaluator.decrypt(toHandle(BigInt(handle)));
    },
  };
}

/** Starts the background of a package that was built for the deployment. Its new account has no ETH. */
export async function startGethPlayer(geth, overrides = {}) {
  const app = startBackground(geth, {
    builtIn: { deployment: geth.deployment },
    ...overrides,
  });
  await app.settle();
  // An account on a network that is not the devnet can hold real ETH, so the popup asks for a password first.
  await app.act('changePassword', { current: '', next: 'a long enough password' });
  return app;
}

/** Returns the receipts of all that an account has sent from a block on. */
export async function receiptsOf({ chain: { reader } }, account, fromBlock = 0n) {
  const receipts = [];
  for (let blockNumber = fromBlock, last = await reader.getBlockNumber(); blockNumber <= last; blockNumber++)
    receipts.push(...(await reader.getBlockReceipts({ blockNumber })));
  return receipts.filter(({ from }) => from === account.toLowerCase());
}

/** Adds up the gas that transactions used. */
export const gasOf = (receipts) => receipts.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0);

/** Adds up what transactions cost, in wei. */
export const feesOf = (receipts) =>
  receipts.reduce((sum, { gasUsed, effectiveGasPrice }) => sum + gasUsed * effectiveGasPrice, 0n);
