import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { addressSchema, typedAddressSchema } from '../../chain/hex';
import { unsealWith } from '../../client/actions/permits';
import { FHE_TYPE_NAMES } from '../../fhe/handle';
import { formatArgument, formatValue, parseHandle, parseValues } from '../../fhe/values';
import { watchBoard } from '../../history/spectate';
import { findReadingPermit } from '../../permits/lookup';
import { rowSchema } from '../../play/records';
import { operation, query } from '../requests/operation';
import { currentData } from '../state/current';
import { nothing } from './fields';

export const unsealHandle = operation(
  z.object({ permit: z.string(), handle: z.string() }),
  async ({ connect }, input) => {
    const handle = parseHandle(input.handle);
    return formatValue(handle, await unsealWith(await connect(), { permit: input.permit, handle }));
  },
);

export const decryptPublicHandle = operation(z.object({ handle: z.string() }), async ({ connect }, input) => {
  const handle = parseHandle(input.handle);
  const { value, signature } = await (await connect()).network.fhe.decryptSigned(handle);
  return { ...formatValue(handle, value), signature };
});

/**
 * Has the prover load its wasm and the network's keys. A form that encrypts sends this again and again while it is open,
 * and the prover ends soon after the last. The view's `prover` follows the progress.
 */
export const prepareProver = query(nothing, async ({ vault, prove }) => {
  const { lastReached } = currentData(vault.state);
  if (lastReached) await prove.prepare(lastReached);
});

/** Encrypts values for the active account. The view's `prover` follows the progress. */
export const encryptValues = operation(
  z.object({
    values: z.array(z.object({ type: z.enum(FHE_TYPE_NAMES), value: z.string() })).min(1, t('Add a value to encrypt.')),
    contract: typedAddressSchema.optional(),
  }),
  async ({ prove, connect }, input) => {
    const values = parseValues(input.values);
    const { network, player } = await connect();
    const { types, bindsInputs } = network.host.traits;
    const unsupported = values.find(({ type }) => !types.includes(type));
    if (unsupported) throw new ExplainedError(t('This network has no {0}. Choose another type.', unsupported.type));
    if (bindsInputs && !input.contract)
      throw new ExplainedError(t('On this network an input is made for one contract. Enter its address.'));
    const contract = bindsInputs ? input.contract : undefined;
    const inputs = await prove({ deployment: network.deployment, account: player, contract, values });
    return { account: player, contract, inputs: network.fhe.argumentsOf(inputs).map(formatArgument) };
  },
);

export const spectate = query(
  z.object({ permit: z.string(), seen: z.object({ game: addressSchema, rows: z.array(rowSchema) }).nullable() }),
  async ({ connect }, { permit, seen }) => {
    const session = await connect();
    return watchBoard(session.network, await findReadingPermit(session, permit), seen);
  },
);
