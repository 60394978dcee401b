import { isRpcOutage } from '../../lib/chain/node/failures';
import { DrawTooLargeError, type Estimate, simulateDrawStep } from '../../lib/chain/send/draw-gas';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import type { Sender } from '../../lib/deploy/deploy-game';

/**
 * Waits for the simulation of a draw's step. Returns undefined if the draw fails for a reason that is not its size, which the
 * doctor explains.
 *
 * @throws {DrawTooLargeError}
 */
export function checkDraw(simulation: Promise<Estimate>): Promise<Estimate | undefined> {
  return simulation.catch((error: unknown) =>
    error instanceof DrawTooLargeError || isRpcOutage(error) ? Promise.reject(error) : undefined,
  );
}

/**
 * Makes a sender simulate a draw as soon as the table is loaded, so that the other contracts are not paid for if no
 * draw fits.
 */
export function checkingDraw({ reader }: Deployer, { create, load }: Sender): Sender {
  return {
    create,
    async load(address, leaves, offset, end) {
      await load(address, leaves, offset, end);
      if (end < leaves.length) return;
      await checkDraw(simulateDrawStep(reader, address));
    },
  };
}
