import { type Hex, toHex } from 'viem';
import { z } from 'zod';
import { GAS_LIMIT, type Provider } from './node';

const TOP_CALL_TRACER = { tracer: 'callTracer', tracerConfig: { onlyTopCall: true } };

const successSchema = z.object({ gasUsed: z.string(), error: z.undefined().optional() });

const TRANSFER_GAS = 21_000n;

/** A little more than a call used, if that is enough for it. */
async function tryUsedGas(node: Provider, [call, block]: unknown[]): Promise<Hex | undefined> {
  const trace = await node.request({ method: 'debug_traceCall', params: [call, block, TOP_CALL_TRACER] });
  const used = BigInt(successSchema.parse(trace).gasUsed);
  const gas = used === TRANSFER_GAS ? used : (used * 103n) / 100n;
  if (gas > GAS_LIMIT) return undefined;
  await node.request({ method: 'eth_call', params: [{ ...Object(call), gas: toHex(gas) }, block] });
  return toHex(gas);
}

/** EDR's own search runs a call about seven times, so it gets only what two runs do not settle: reverts, refunds and calls near the cap. */
export async function estimateGas(node: Provider, [call, block = 'pending', ...rest]: unknown[]): Promise<unknown> {
  // With instant mining, the block after the newest comes as soon as it is asked for.
  const isNewest = block === (await node.request({ method: 'eth_blockNumber' }));
  const params = [call, isNewest ? 'pending' : block, ...rest];
  const quickEstimate = await tryUsedGas(node, params).catch(() => undefined);
  return quickEstimate ?? node.request({ method: 'eth_estimateGas', params });
}
