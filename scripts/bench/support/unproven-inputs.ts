// For tests and the load benchmark, which cannot wait seconds for each proof. No devnet command uses it.

import { randomUUID } from 'node:crypto';
import type { Address } from 'viem';
import type { InputOpener } from '../../../devnet/plain/plain-evaluator';
import type { Devnet } from '../../../devnet/start-devnet';
import type { EncryptedInput } from '../../../lib/fhe/encryption';
import type { FheType } from '../../../lib/fhe/handle';

interface Unproven {
  type: FheType;
  value: bigint | number | string;
}

/** Stands in for a proven list. */
export function unprovenList(inputs: readonly Unproven[]): Buffer {
  return Buffer.from(
    JSON.stringify({ salt: randomUUID(), inputs: inputs.map(({ type, value }) => ({ type, value: String(value) })) }),
  );
}

/** Takes {@link unprovenList}s at their word. */
export const unprovenInputs: InputOpener = {
  publicKeys: { publicKey: Uint8Array.of(0), crs: Uint8Array.of(0) },
  open: async (list) =>
    JSON.parse(Buffer.from(list).toString()).inputs.map(({ type, value }: Unproven) => ({
      type,
      value: BigInt(value),
    })),
  stop: async () => undefined,
};

/** Inputs that a devnet in this process takes from an account, with no proof. */
export async function admitUnproven(
  { evaluator, host, deployment }: Pick<Devnet, 'evaluator' | 'host' | 'deployment'>,
  account: Address,
  values: readonly Unproven[],
  contract: Address = deployment.contracts.factory,
): Promise<EncryptedInput[]> {
  return host.admit(evaluator, { list: unprovenList(values), account, contract });
}
