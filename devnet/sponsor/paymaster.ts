// An ERC-7677 paymaster service, for OpenZeppelin's `PaymasterSigner`.

import type { Hono } from 'hono';
import { type Address, encodePacked, formatEther, type Hex, type LocalAccount, type PublicClient, toHex } from 'viem';
import { toPackedUserOperation } from 'viem/account-abstraction';
import { z } from 'zod';
import type { Deployment } from '../../lib/chain/deployment';
import { addressSchema, hexSchema } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { DELEGATE, readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { ENTRY_POINT, totalGasOf } from '../../lib/chain/send/sponsor/user-operation';
import { dayOf } from '../../lib/game/day';
import { fieldsOf } from '../eip712';
import { RpcError, serveRpc } from '../services/json-rpc';
import type { ServiceSettings } from '../services/service';
import type { Allowance, Reserve } from './budget';
import { isGameplay } from './policy';

export const PAYMASTER: ServiceSettings = {
  name: 'paymaster',
  port: 4338,
  limits: { bodyBytes: 256 * 1024, requests: 200, perSeconds: 1 },
};

const VALID_SECONDS = 600;

/** Matches an empty factory, or the marker of an EIP-7702 account, which may be padded to the length of an address. */
const NO_FACTORY = /^0x(7702(0{36})?)?$/;

const quantity = z
  .string()
  .regex(/^0x[0-9a-f]{1,32}$/i)
  .transform(BigInt)
  .prefault('0x0');

const operationSchema = z.object({
  sender: addressSchema,
  nonce: z
    .string()
    .regex(/^0x[0-9a-f]{1,64}$/i)
    .transform(BigInt),
  callData: hexSchema,
  factory: hexSchema.optional(),
  factoryData: hexSchema.optional(),
  eip7702Auth: z.object({ address: addressSchema }).optional(),
  callGasLimit: quantity,
  verificationGasLimit: quantity,
  preVerificationGas: quantity,
  paymasterVerificationGasLimit: quantity,
  paymasterPostOpGasLimit: quantity,
  maxFeePerGas: quantity,
  maxPriorityFeePerGas: quantity,
});

type UserOperation = z.infer<typeof operationSchema>;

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
  contracts: Deployment['contracts'];
  paymaster: Address;
  signer: LocalAccount;
  allowance: Allowance;
  reserve: Reserve;
  /** The most gas that a block of the chain may have. No bundle could hold an operation with more. */
  maxGas: bigint;
}

function refuse(message: string): never {
  throw new RpcError(-32000, message);
}

/**
 * Whether the sender delegates to `Simple7702Account`, or has no code yet and is about to. The request's `eip7702Auth`
 * is unsigned, so it proves nothing by itself.
 */
async function runsOurDelegate(reader: PublicClient, { sender, eip7702Auth }: UserOperation): Promise<boolean> {
  if (eip7702Auth && eip7702Auth.address !== DELEGATE) return false;
  const delegation = await readDelegation(reader, sender);
  return delegation === 'ours' || (delegation === 'none' && eip7702Auth !== undefined);
}

async function checkPolicy({ reader, contracts }: Settings, request: UserOperation): Promise<void> {
  const { callData, factory = '0x', factoryData = '0x' } = request;
  // If the sender ran other code, the same call data could mean anything.
  if (!(await runsOurDelegate(reader, request))) refuse('It pays only for a Simple7702Account.');
  // A factory could give an empty sender any code, and data after EIP-7702's marker is a further call of the sender.
  if (!NO_FACTORY.test(factory) || factoryData !== '0x') refuse('It pays for no factory, and for no factory data.');
  if (!(await isGameplay(reader, contracts, callData))) refuse('It pays only for playing FHEordle.');
}

/** Reserves an operation's cost from the budget, and returns the signed `paymasterData` for it. */
async function signSponsorship(settings: Settings, request: UserOperation): Promise<Hex> {
  const { reader, paymaster, signer, reserve, maxGas } = settings;
  const operation = { ...request, signature: '0x' } as const;
  const gas = totalGasOf(operation);
  if (gas > maxGas) refuse(`It pays for at most ${maxGas} gas at a time.`);
  const now = Number((await reader.getBlock({ blockTag: 'pending' })).timestamp);
  const spent = reserve(dayOf(now), request.sender, request.nonce, gas * request.maxFeePerGas);
  if (spent)
    refuse(`${spent === 'all' ? "Today's budget" : "This account's share of today"} is spent, until midnight UTC.`);

  const validity = { validAfter: 0, validUntil: now + VALID_SECONDS };
  const signature = await signer.signTypedData({
    domain: { name: 'SigningPaymaster', version: '1', chainId: DEVNET_CHAIN_ID, verifyingContract: paymaster },
    types: { UserOperationRequest: REQUEST_FIELDS },
    primaryType: 'UserOperationRequest',
    message: { ...operation, ...toPackedUserOperation(operation), ...validity },
  });
  return encodePacked(['uint48', 'uint48', 'bytes'], [validity.validAfter, validity.validUntil, signature]);
}

/** Creates a service that sponsors gameplay within the daily budgets. */
export function createPaymasterService(settings: Settings): Hono {
  const { paymaster, allowance, maxGas } = settings;
  const budgets = { ethPerAccountPerDay: formatEther(allowance.perAccount), ethPerDay: formatEther(allowance.forAll) };
  const limits = { ...PAYMASTER.limits, ...budgets, gasPerOperation: Number(maxGas) };
  return serveRpc({ ...PAYMASTER, limits }, async (method, params) => {
    if (method !== 'pm_getPaymasterStubData' && method !== 'pm_getPaymasterData')
      throw new RpcError(-32601, `The paymaster service does not offer ${method}.`);
    const [request] = paramsSchema.safeParse(params).data ?? [];
    if (!request) throw new RpcError(-32602, `${method} takes a user operation, EntryPoint 0.8 and this chain's id.`);
    await checkPolicy(settings, request);
    if (method === 'pm_getPaymasterData') return { paymaster, paymasterData: await signSponsorship(settings, request) };
    return {
      paymaster,
      // The stub has the length of the real data: 12 bytes of validity, and a signature of 65 bytes.
      paymasterData: `0x${'00'.repeat(12)}${'11'.repeat(64)}1b`,
      // The paymaster does nothing after a call. Its gas for verification is left for the bundler to estimate.
      paymasterPostOpGasLimit: '0x0',
    };
  });
}
