import type { Address, PublicClient } from 'viem';
import { isRpcOutage } from '../chain/node/failures';

/** A payment of ETH with no data. */
interface PlainTransfer {
  account: Address;
  to: Address;
  value: bigint;
}

/** A node's estimate is at most this many percent too high. geth stops its search within 1.5%. */
const ESTIMATE_SLACK_PERCENT = 5n;

/**
 * Finds the least gas with which a transfer succeeds, which is all used. A node's estimate can be a little higher, as
 * under Amsterdam's rules for a recipient that is new to the chain. Gas that a contract needs is left as estimated.
 */
export async function exactTransferGas(
  reader: PublicClient,
  transfer: PlainTransfer,
  estimate: bigint,
): Promise<bigint> {
  const succeedsWith = (gas: bigint): Promise<boolean> =>
    reader.call({ ...transfer, gas }).then(
      () => true,
      (error: unknown) => (isRpcOutage(error) ? Promise.reject(error) : false),
    );
  let tooLittle = estimate - (estimate * ESTIMATE_SLACK_PERCENT) / 100n;
  const [code, hasSlack, ignoresGas] = await Promise.all([
    reader.getCode({ address: transfer.to }),
    succeedsWith(estimate - 1n),
    succeedsWith(tooLittle),
  ]);
  if (code || !hasSlack || ignoresGas) return estimate;
  let enough = estimate - 1n;
  while (enough - tooLittle > 1n) {
    const middle = (enough + tooLittle) / 2n;
    if (await succeedsWith(middle)) enough = middle;
    else tooLittle = middle;
  }
  return enough;
}
