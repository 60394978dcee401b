import { zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/find-json';
import { tidyName } from '../base/names';
import { checkSize, PERMIT_FILE } from '../base/text-file';
import { t } from '../base/translate';
import { addressSchema, hexSchema } from '../chain/hex';

/** Some tools quote numbers. The signature shows whether we read one right. */
const wholeNumber = z.preprocess(
  (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
  z.int().nonnegative(),
);

/** The SDK's format for a shared permit. Its own export leaves out `_signedDomain`; ours adds it. */
const offerSchema = z.object({
  name: z
    .string()
    .catch('')
    .transform((name) => tidyName(name)),
  type: z.literal('sharing').default('sharing'),
  issuer: addressSchema,
  recipient: addressSchema,
  expiration: wholeNumber,
  validatorId: wholeNumber.default(0),
  validatorContract: addressSchema.default(zeroAddress),
  issuerSignature: z.string().toLowerCase().pipe(hexSchema),
  _signedDomain: z.object({ chainId: z.int(), verifyingContract: addressSchema }).optional(),
});

/** A permit that its issuer has signed, and its recipient has yet to. */
export type Offer = z.infer<typeof offerSchema>;

const NOT_A_PERMIT = t(
  'This is not a permit. A permit is one JSON object with an issuer, a recipient and an issuerSignature. Ask for it again.',
);

/** Reads a shared permit from text as people pass it on. It checks the form, and not the signature. */
export function parseOffer(text: string): Offer {
  checkSize(new Blob([text]).size, PERMIT_FILE);
  const json = findJsonObject(text);
  const outline = z.object({ issuer: z.string(), type: z.unknown().optional() }).safeParse(json).data;
  if (json === undefined && text.includes('issuerSignature')) {
    throw new ExplainedError(
      t('This permit is damaged: it is not one whole JSON object. Copy all of it, and nothing else.'),
    );
  }
  if (!outline) throw new ExplainedError(NOT_A_PERMIT);
  if (outline.type === 'self' || outline.type === 'recipient') {
    throw new ExplainedError(
      t('This permit works only where it was made. Ask its issuer to share one with your address.'),
    );
  }
  const { data, error } = offerSchema.safeParse(json);
  if (data) return data;
  const fields = new Set(error.issues.map(({ path }) => path[0]));
  throw new ExplainedError(
    t('This permit is damaged: it has no valid $1. Ask for it again.', [...fields].join(' or ')),
  );
}
