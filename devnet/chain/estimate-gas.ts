import { type Hex, toHex } from 'viem';
import { z } from 'zod';
import { GAS_LIMIT, type Provider } from './node';

const TOP_CALL_TRACER = { tracer: 'callTracer', tracerConfig: { onlyTopCall: true } };

const successSchema = z.object({ gasUsed: z.string(), error: z.undefined().optional() });

const TRANSFER_GAS = 21_000n;

/** Traces a call, adds 3% to the gas that it used, and checks that the call succeeds with that much. */
async function tryUsedGas(node: Provider, [call, block]: unknown[]): Promise<Hex | undefined> {
  const trace = await node.request({ method: 'debug_traceCall', params: [call, block, TOP_CALL_TRACER] });
  const used = BigInt(successSchema.parse(trace).gasUsed);
  const gas = used === TRANSFER_GAS ? used : (used * 103n) / 100n;
  if (gas > GAS_LIMIT) return undefined;
  await node.request({ method: 'eth_call', params: [{ ...Object(call), gas: toHex(gas) }, block] });
  return toHex(gas);
}

/**
 * Answers `eth_estimateGas`, usually with two runs of the call. EDR's own search takes about seven, so it is used only
 * for reverts, refunds and calls near the gas cap.
 */
export async function estimateGas(node: Provider, [call, block = 'pending', ...rest]: unknown[]): Promise<unknown> {
  // With instant mining a transaction runs in the next block at once, so the pending block replaces the newest.
  const isNewest = block === (await node.request({ method: 'eth_blockNumber' }));
  const params = [call, isNewest ? 'pending' : block, ...rest];
  const quickEstimate = await tryUsedGas(node, params).catch(() => undefined);
  return quickEstimate ?? node.request({ method: 'eth_estimateGas', params });
}
