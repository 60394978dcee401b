// Schemas for what a person types into a form. Their messages are shown as they are.
import { z } from 'zod';
import { MAX_NAME_LENGTH } from '../../base/text/names';
import { t } from '../../base/translate';
import { typedAddressSchema } from '../../chain/hex';
import type { UrlChange } from '../../networks/url-change';
import { MIN_PASSWORD_LENGTH } from '../../vault/password';

/** The input of a request that takes none. */
export const nothing = z.object({});

export const byAddress = z.object({ address: typedAddressSchema });

export const nameField = z
  .string()
  .trim()
  .min(1, t('Enter a name.'))
  .max(MAX_NAME_LENGTH, t('Keep the name to {0} characters.', MAX_NAME_LENGTH));

/** A date that the player chose, or a number of seconds from now by the chain's clock. */
export const expiryFields = {
  expiration: z.int(t('Choose a date and a time.')).optional(),
  lifetime: z.int().positive().optional(),
};

export const newPasswordField = z
  .string()
  .min(MIN_PASSWORD_LENGTH, t('Choose a password of at least {0} characters.', MIN_PASSWORD_LENGTH));

const urlsByRoleSchema = z.record(z.string(), z.array(z.string()));

const urlChangeSchema = z.object({
  id: z.string(),
  name: z.string(),
  before: urlsByRoleSchema,
  after: urlsByRoleSchema,
}) satisfies z.ZodType<UrlChange>;

/** The changes of URLs that the player was shown, and agreed to. */
export const agreedField = z.array(urlChangeSchema).default([]);

/** A page's own name for a request, by which it can cancel it. */
export const requestIdField = z.string().optional();
