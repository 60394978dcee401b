// An ERC-7677 paymaster service, for OpenZeppelin's `PaymasterSigner`.

import type { Hono } from 'hono';
import { type Address, encodePacked, formatEther, type Hex, type LocalAccount, type PublicClient, toHex } from 'viem';
import { toPackedUserOperation } from 'viem/account-abstraction';
import { z } from 'zod';
import { addressSchema } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import type { Service } from '../../service/service';
import { checkGameplay } from '../../service/sponsor/gameplay';
import { type Operation, operationSchema, Refusal } from '../../service/sponsor/operation';
import { fieldsOf } from '../eip712';
import { RpcError, serveRpc } from '../services/json-rpc';
import type { ServiceSettings } from '../services/service';
import { askWebhook } from './deciders';

export const PAYMASTER: ServiceSettings = {
  name: 'paymaster',
  port: 4338,
  limits: { bodyBytes: 256 * 1024, requests: 200, perSeconds: 1 },
};

const VALID_SECONDS = 600;

const paramsSchema = z.tuple(
  [
    operationSchema,
    addressSchema.pipe(z.custom<Address>((address) => address === ENTRY_POINT.address)),
    z.literal(toHex(DEVNET_CHAIN_ID)),
  ],
  z.unknown(),
);

const REQUEST_FIELDS = fieldsOf(
  `address sender,uint256 nonce,bytes initCode,bytes callData,bytes32 accountGasLimits,uint256 preVerificationGas,\
bytes32 gasFees,uint256 paymasterVerificationGasLimit,uint256 paymasterPostOpGasLimit,uint48 validAfter,uint48 validUntil`,
);

interface Settings {
  reader: PublicClient;
  paymaster: Address;
  signer: LocalAccount;
  /** The devnet's own service, and the function that finds the one for an operation. */
  service: Service;
  findService(operation: Operation): Promise<Service>;
  /** A webhook to ask in place of those services. */
  webhook: string | undefined;
  /** The most gas that a block of the chain may have. No bundle could hold an operation with more. */
  maxGas: bigint;
}

/** Returns the signed `paymasterData` for an operation. */
async function signSponsorship({ reader, paymaster, signer }: Settings, request: Operation): Promise<Hex> {
  const operation = { ...request, signature: '0x', authorization: undefined, initCode: undefined } as const;
  const now = Number((await reader.getBlock({ blockTag: 'pending' })).timestamp);
  const validity = { validAfter: 0, validUntil: now + VALID_SECONDS };
  const signature = await signer.signTypedData({
    domain: { name: 'SigningPaymaster', version: '1', chainId: DEVNET_CHAIN_ID, verifyingContract: paymaster },
    types: { UserOperationRequest: REQUEST_FIELDS },
    primaryType: 'UserOperationRequest',
    message: { ...operation, ...toPackedUserOperation(operation), ...validity },
  });
  return encodePacked(['uint48', 'uint48', 'bytes'], [validity.validAfter, validity.validUntil, signature]);
}

/** Throws unless the operation is to be paid for. Only a final answer takes from the budget. `sent` is the unparsed one. */
async function decide(
  { findService, webhook }: Settings,
  operation: Operation,
  sent: unknown,
  isFinal: boolean,
): Promise<void> {
  if (webhook) return isFinal ? askWebhook(webhook, sent) : undefined;
  const service = await findService(operation);
  await (isFinal ? service.sponsor(operation) : checkGameplay(service.network, operation));
}

/** Creates a service that sponsors gameplay within the daily budgets. */
export function createPaymasterService(settings: Settings): Hono {
  const { paymaster, service, maxGas } = settings;
  const budgets = {
    ethPerAccountPerDay: formatEther(service.policy.terms.playerBudget),
    ethPerDay: formatEther(service.ledger.books.budget),
  };
  const limits = { ...PAYMASTER.limits, ...budgets, gasPerOperation: Number(maxGas) };
  return serveRpc({ ...PAYMASTER, limits }, async (method, params) => {
    if (method !== 'pm_getPaymasterStubData' && method !== 'pm_getPaymasterData')
      throw new RpcError(-32601, `The paymaster service does not offer ${method}.`);
    const [request] = paramsSchema.safeParse(params).data ?? [];
    if (!request) throw new RpcError(-32602, `${method} takes a user operation, EntryPoint 0.8 and this chain's id.`);
    const isFinal = method === 'pm_getPaymasterData';
    await decide(settings, request, Object(params)[0], isFinal).catch((error: unknown) =>
      Promise.reject(error instanceof Refusal ? new RpcError(-32000, error.message) : error),
    );
    if (isFinal) return { paymaster, paymasterData: await signSponsorship(settings, request) };
    return {
      paymaster,
      // The stub has the length of the real data: 12 bytes of validity, and a signature of 65 bytes.
      paymasterData: `0x${'00'.repeat(12)}${'11'.repeat(64)}1b`,
      // The paymaster does nothing after a call. Its gas for verification is left for the bundler to estimate.
      paymasterPostOpGasLimit: '0x0',
    };
  });
}
