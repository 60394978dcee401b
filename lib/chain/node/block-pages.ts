import { isRpcOutage } from './failures';

/** Most public nodes allow this many blocks in one `eth_getLogs`. */
const MAX_PAGE_BLOCKS = 2000n;

/** A refusal may be temporary, so a wider page is tried after this many good pages. The number doubles each time. */
const WIDEN_AFTER = 2;

/** A range of blocks that includes both of its ends. */
export interface BlockRange {
  fromBlock: bigint;
  toBlock: bigint;
}

/**
 * Reads logs over a range of blocks, a page at a time. Nodes word their limits in many ways, so any
 * refusal but an outage halves the page, until a single block is refused.
 */
export async function* blockPages<Logs extends object>(
  range: BlockRange,
  order: 'oldest-first' | 'newest-first',
  read: (page: BlockRange) => Promise<Logs>,
  maxWidth = MAX_PAGE_BLOCKS,
): AsyncGenerator<BlockRange & { logs: Logs }> {
  let { fromBlock: low, toBlock: high } = range;
  let width = maxWidth;
  let goodPages = 0;
  let widenAfter = WIDEN_AFTER;
  while (low <= high) {
    if (width > high - low) width = high - low + 1n;
    const fromBlock = order === 'oldest-first' ? low : high - width + 1n;
    const page = { fromBlock, toBlock: fromBlock + width - 1n };
    const logs = await read(page).catch((error: unknown) =>
      width === 1n || isRpcOutage(error) ? Promise.reject(error) : undefined,
    );
    if (!logs) {
      width /= 2n;
      goodPages = 0;
      continue;
    }
    yield { ...page, logs };
    if (order === 'oldest-first') low += width;
    else high -= width;
    goodPages++;
    if (goodPages < widenAfter || width >= maxWidth) continue;
    width = 2n * width < maxWidth ? 2n * width : maxWidth;
    goodPages = 0;
    widenAfter *= 2;
  }
}
