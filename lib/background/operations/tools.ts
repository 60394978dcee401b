import { z } from 'zod';
import { t } from '../../base/translate';
import { addressSchema } from '../../chain/hex';
import { decryptSigned, unseal } from '../../fhe/cofhe-v1/decrypt';
import { FHE_TYPE_NAMES } from '../../fhe/handle';
import { formatValue, parseHandle, parseValues } from '../../fhe/values';
import { watchBoard } from '../../history/spectate';
import { findReadingPermit } from '../../permits/lookup';
import { rowSchema } from '../../play/records';
import { connect } from '../connect';
import { operation, query } from '../operation';

/** A handle typed by hand is more often wrong than new, so the wait for it is short. */
const PATIENCE_MS = 5000;

export const unsealHandle = operation(
  z.object({ permit: z.string(), handle: z.string() }),
  async (background, input) => {
    const handle = parseHandle(input.handle);
    const { network, vault } = await connect(background);
    return formatValue(
      handle,
      await unseal(network, findReadingPermit(vault.state, network, input.permit), handle, PATIENCE_MS),
    );
  },
);

export const decryptPublicHandle = operation(z.object({ handle: z.string() }), async (background, input) => {
  const handle = parseHandle(input.handle);
  const { value, signature } = await decryptSigned((await connect(background)).network, handle, undefined, PATIENCE_MS);
  return { ...formatValue(handle, value), signature };
});

/** Encrypts values for the active account. The view's `toolStep` follows the progress. */
export const encryptValues = operation(
  z.object({
    values: z.array(z.object({ type: z.enum(FHE_TYPE_NAMES), value: z.string() })).min(1, t('Add a value to encrypt.')),
  }),
  async (background, input) => {
    const values = parseValues(input.values);
    const { network, player } = await connect(background);
    try {
      const job = { deployment: network.deployment, account: player, values };
      return { account: player, inputs: await background.prove(job, (toolStep) => background.setLive({ toolStep })) };
    } finally {
      background.setLive({ toolStep: null });
    }
  },
);

export const spectate = query(
  z.object({ permit: z.string(), seen: z.object({ game: addressSchema, rows: z.array(rowSchema) }).nullable() }),
  async (background, { permit, seen }) => {
    const { network, vault } = await connect(background);
    return watchBoard(network, findReadingPermit(vault.state, network, permit), seen);
  },
);
