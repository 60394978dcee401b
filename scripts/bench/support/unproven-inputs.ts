// Tests and benchmarks use these inputs when they cannot wait seconds for each proof. No devnet command accepts them.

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

/** Encodes values as plain JSON, in place of a list of ciphertexts with its proof. */
export function unprovenList(inputs: readonly Unproven[]): Buffer {
  return Buffer.from(
    JSON.stringify({ salt: randomUUID(), inputs: inputs.map(({ type, value }) => ({ type, value: String(value) })) }),
  );
}

/** An input opener that accepts any {@link unprovenList}, and checks nothing. */
export const unprovenInputs: InputOpener = {
  publicKeys: { publicKey: Uint8Array.of(0), crs: Uint8Array.of(0) },
  open: async (list) =>
    JSON.parse(Buffer.from(list).toString()).inputs.map(({ type, value }: Unproven) => ({
      type,
      value: BigInt(value),
    })),
  stop: async () => undefined,
};

/** Makes inputs for an account with no proof, on a devnet in this process that uses {@link unprovenInputs}. */
export async function admitUnproven(
  { evaluator, host, deployment }: Pick<Devnet, 'evaluator' | 'host' | 'deployment'>,
  account: Address,
  values: readonly Unproven[],
  contract: Address = deployment.contracts.factory,
): Promise<EncryptedInput[]> {
  return host.admit(evaluator, { list: unprovenList(values), account, contract });
}
