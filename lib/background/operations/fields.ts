// Schemas for what a person types into a form. Their messages are shown as they are.
import { z } from 'zod';
import { MAX_NAME_LENGTH } from '../../base/names';
import { t } from '../../base/translate';
import { addressSchema } from '../../chain/hex';
import { nowInSeconds } from '../../permits/status';
import { MIN_PASSWORD_LENGTH } from '../../vault/password';

export const nothing = z.object({});

export const nameField = z
  .string()
  .trim()
  .min(1, t('Enter a name.'))
  .max(MAX_NAME_LENGTH, t('Keep the name to $1 characters.', MAX_NAME_LENGTH));

export const addressField = z
  .string()
  .trim()
  .regex(/^0x[0-9a-f]{40}$/i, t('An address is 0x and 40 hexadecimal digits.'))
  .pipe(addressSchema);

export const expirationField = z
  .int(t('Choose a date and a time.'))
  .refine((moment) => moment > nowInSeconds(), t('Choose an expiry in the future.'));

export const newPasswordField = z
  .string()
  .min(MIN_PASSWORD_LENGTH, t('Choose a password of at least $1 characters.', MIN_PASSWORD_LENGTH));
