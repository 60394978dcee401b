// An offer is the text by which an issuer shares a permit. This file has the parsing that every FHE host's offers
// share.

import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/text/find-json';
import { sanitizeName } from '../base/text/names';
import { withoutStrayInvisibles } from '../base/text/pasted-text';
import { checkFileSize, PERMIT_FILE } from '../base/text/text-file';
import { wholeNumberSchema } from '../base/text/whole-number';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import type { HostName } from './host-name';

/** The fields that an offer has on every FHE host. */
export const offerSchema = z.object({
  name: z
    .string()
    .catch('')
    .transform((name) => sanitizeName(name)),
  issuer: addressSchema,
  recipient: addressSchema,
  expiration: wholeNumberSchema,
});

/** Recognizes a damaged permit. Any piece of one that could be mistaken for the whole has one of these field names. */
const PERMIT_FIELD_PATTERN =
  /["“](sharing|issuer|recipient|expiration|(validator|revoker)\w+|issuerSignature|verifyingContract)["”]/;

const NOT_A_PERMIT = t(
  'This is not a permit. A permit is one JSON object with an issuer, a recipient and an issuerSignature. Ask for it again.',
);

const FIELD_NAMES: [RegExp, string][] = [
  [/^name/, t('name')],
  [/^(type|version)/, t('type')],
  [/^issuer$/, t('issuer')],
  [/^recipient/, t('recipient')],
  [/^expiration/, t('expiration')],
  [/^(validator|revoker)/, t('validator')],
  [/Signature$/, t('signature')],
  [/^(scope|contracts|handles)/, t('scope')],
];

/** Neither of CoFHE's formats names its version, so each is known by its fields. */
function hostOfOffer(fields: Record<string, unknown>): HostName {
  if (fields.type === 'delegation' || 'acl' in fields) return 'fhevm';
  return ['scope', 'revokerData', 'revokerContract'].some((field) => field in fields) ? 'cofhe-v2' : 'cofhe-v1';
}

/** Reads a shared permit from text as people pass it on. It checks the form, and no signature. */
export function parseOffer<Fields>(text: string, host: HostName, schema: z.ZodType<Fields>): Fields {
  checkFileSize(new Blob([text]).size, PERMIT_FILE);
  const outline = z.looseObject({ issuer: z.string() }).safeParse(findJsonObject(withoutStrayInvisibles(text))).data;
  if (!outline && PERMIT_FIELD_PATTERN.test(text))
    throw new ExplainedError(
      t('This permit is damaged: it is not one whole JSON object. Copy all of it, and nothing else.'),
    );
  if (!outline) throw new ExplainedError(NOT_A_PERMIT);
  if (outline.type === 'self' || outline.type === 'recipient')
    throw new ExplainedError(
      t('This permit works only where it was made. Ask its issuer to share one with your address.'),
    );
  if (hostOfOffer(outline) !== host)
    throw new ExplainedError(
      t(
        'This permit is in the form of the FHE host {0}, and this network runs {1}. Ask for one that was made here.',
        hostOfOffer(outline),
        host,
      ),
    );
  const { data, error } = schema.safeParse(outline);
  if (!error) return data;
  const nameOf = (field: unknown): string =>
    FIELD_NAMES.find(([pattern]) => pattern.test(String(field)))?.[1] ?? t('network');
  const fields = new Set(error.issues.map(({ path }) => nameOf(path[0])));
  throw new ExplainedError(
    t('This permit is damaged: it has no valid {0}. Ask for it again.', [...fields].join(' or ')),
  );
}

/** The error for an offer that was made for another network, whose chain id is `chainId`. */
export function wrongNetworkError({ name, chainId: ours }: Deployment, chainId: number): ExplainedError {
  const theirs =
    chainId === ours
      ? t('another copy of chain {0}, such as an earlier run of the devnet', chainId)
      : t('chain {0}', chainId);
  return new ExplainedError(
    t('This permit is for another network: {0}. You are on {1}. Ask for one that was made there.', theirs, name),
  );
}
