import type { Hex } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../lib/base/errors';
import { addressSchema, hexSchema } from '../../lib/chain/hex';

/** A number as JSON-RPC writes one, or in decimal. */
export const quantitySchema = z
  .union([z.string().regex(/^(0x[0-9a-f]{1,64}|\d{1,78})$/i), z.int().nonnegative()])
  .transform(BigInt);

/** A provider leaves a limit or a fee out until it has been estimated. */
const amountSchema = quantitySchema
  .nullish()
  .transform((amount) => amount ?? 0n)
  .refine((amount) => amount < 2n ** 128n);

const delegationSchema = z.object({ address: addressSchema }).nullish();

/** An unsigned user operation, as a paymaster service or a provider's webhook is shown one. */
export const operationSchema = z.object({
  sender: addressSchema,
  nonce: quantitySchema,
  callData: hexSchema,
  factory: hexSchema.nullish().transform((factory): Hex | undefined => factory ?? undefined),
  factoryData: hexSchema.nullish().transform((data): Hex | undefined => data ?? undefined),
  /** EntryPoint 0.6 has the factory and its data in this one field. */
  initCode: hexSchema.nullish().transform((code): Hex | undefined => code ?? undefined),
  /** JSON-RPC has the first of these names for a delegation, and Pimlico's types have the second. */
  eip7702Auth: delegationSchema,
  authorization: delegationSchema,
  callGasLimit: amountSchema,
  verificationGasLimit: amountSchema,
  preVerificationGas: amountSchema,
  paymasterVerificationGasLimit: amountSchema,
  paymasterPostOpGasLimit: amountSchema,
  maxFeePerGas: amountSchema,
  maxPriorityFeePerGas: amountSchema,
});

export type Operation = z.infer<typeof operationSchema>;

/** The sponsor does not pay for an operation. The message says why, and may be shown to the player. */
export class Refusal extends ExplainedError {
  override name = 'Refusal';
}
