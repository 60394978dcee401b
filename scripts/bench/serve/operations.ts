import { isAddressEqual, type PublicClient, parseEventLogs } from 'viem';
import { ENTRY_POINT } from '../../../lib/chain/send/sponsor/user-operation';

/** How many user operations a chain has mined, and how many of them failed or had no effect. */
export interface OperationCounts {
  all: number;
  wasted: number;
}

/** Counts the operations since a block. Each call of the game that does anything logs something. */
export async function countOperations(reader: PublicClient, fromBlock = 0n): Promise<OperationCounts> {
  const mined = await reader.getContractEvents({ ...ENTRY_POINT, eventName: 'UserOperationEvent', fromBlock });
  let wasted = 0;
  for (const hash of new Set(mined.map(({ transactionHash }) => transactionHash))) {
    let hasLogged = false;
    for (const log of (await reader.getTransactionReceipt({ hash })).logs) {
      const [event] = parseEventLogs({ abi: ENTRY_POINT.abi, eventName: 'UserOperationEvent', logs: [log] });
      if (event && !(event.args.success && hasLogged)) wasted++;
      hasLogged = !isAddressEqual(log.address, ENTRY_POINT.address);
    }
  }
  return { all: mined.length, wasted };
}
