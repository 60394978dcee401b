import { zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { findJsonObject } from '../../base/find-json';
import { tidyName } from '../../base/names';
import { checkSize, PERMIT_FILE } from '../../base/text-file';
import { t } from '../../base/translate';
import { wholeNumberSchema } from '../../base/whole-number';
import { addressSchema, hexSchema } from '../../chain/hex';

/** The SDK's format for a shared permit. Its own export leaves out `_signedDomain`; ours adds it. */
const sharedPermitSchema = z.object({
  name: z
    .string()
    .catch('')
    .transform((name) => tidyName(name)),
  type: z.literal('sharing').default('sharing'),
  issuer: addressSchema,
  recipient: addressSchema,
  expiration: wholeNumberSchema,
  validatorId: wholeNumberSchema.default(0),
  validatorContract: addressSchema.default(zeroAddress),
  issuerSignature: z.string().toLowerCase().pipe(hexSchema),
  _signedDomain: z.object({ chainId: wholeNumberSchema, verifyingContract: addressSchema }).optional(),
});

/** A permit that its issuer has signed, and its recipient has yet to. */
export type SharedPermit = z.infer<typeof sharedPermitSchema>;

const FIELD_NAMES: Record<keyof SharedPermit, string> = {
  name: t('name'),
  type: t('type'),
  issuer: t('issuer'),
  recipient: t('recipient'),
  expiration: t('expiration'),
  validatorId: t('validator'),
  validatorContract: t('validator'),
  issuerSignature: t('signature'),
  _signedDomain: t('network'),
};

/** Any part of a permit that is long enough to be taken for the whole has one of these. */
const TELLTALE = /["“](sharing|issuer|recipient|expiration|validator\w+|issuerSignature|verifyingContract)["”]/;

const NOT_A_PERMIT = t(
  'This is not a permit. A permit is one JSON object with an issuer, a recipient and an issuerSignature. Ask for it again.',
);

/** Reads a shared permit from text as people pass it on. It checks the form, and not the signature. */
export function parseSharedPermit(text: string): SharedPermit {
  checkSize(new Blob([text]).size, PERMIT_FILE);
  const json = findJsonObject(text);
  const outline = z.object({ issuer: z.string(), type: z.unknown().optional() }).safeParse(json).data;
  if (!outline && TELLTALE.test(text)) {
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
  const { data, error } = sharedPermitSchema.safeParse(json);
  if (data) return data;
  const fields = new Set(error.issues.map(({ path }) => FIELD_NAMES[path[0] as keyof SharedPermit]));
  throw new ExplainedError(
    t('This permit is damaged: it has no valid $1. Ask for it again.', [...fields].join(' or ')),
  );
}
