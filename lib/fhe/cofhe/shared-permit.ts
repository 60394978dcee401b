import { z } from 'zod';
import { wholeNumberSchema } from '../../base/text/whole-number';
import { addressSchema, hexSchema } from '../../chain/hex';
import { offerSchema } from '../offer-text';

/** What the SDK's format for a shared permit has in every version. Its own export leaves out `_signedDomain`; ours adds it. */
export const sharedPermitSchema = offerSchema.extend({
  type: z.literal('sharing').default('sharing'),
  issuerSignature: z.string().toLowerCase().pipe(hexSchema),
  _signedDomain: z.object({ chainId: wholeNumberSchema, verifyingContract: addressSchema }).optional(),
});
