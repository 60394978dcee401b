import { z } from 'zod';
import { wholeNumberSchema } from '../../base/text/whole-number';
import { addressSchema, hexSchema } from '../../chain/hex';
import { offerSchema } from '../offer-text';

/**
 * The fields that the SDK's format for a shared permit has in every version. The SDK's own export leaves out
 * `_signedDomain`, and ours adds it.
 */
export const sharedPermitSchema = offerSchema.extend({
  type: z.literal('sharing').default('sharing'),
  issuerSignature: z.string().toLowerCase().pipe(hexSchema),
  _signedDomain: z.object({ chainId: wholeNumberSchema, verifyingContract: addressSchema }).optional(),
});
