import { z } from 'zod';
import { SET_ASIDE_PREFIX } from '../../vault/records';
import { mergeBackup, readBackup, writeBackup } from '../backup';
import { operation, query } from '../operation';
import { newPasswordField, nothing } from './fields';

export const unlock = operation(z.object({ password: z.string() }), async ({ vault, wake }, { password }) => {
  await vault.unlock(password);
  wake();
});

export const lock = operation(nothing, (services) => services.lock());

/** Sets the first password, when `current` is empty, or changes it. */
export const changePassword = operation(
  z.object({ current: z.string(), next: newPasswordField }),
  async ({ vault, resume }, { current, next }) => {
    await vault.changePassword(current, next);
    resume();
  },
);

/** 0 minutes means only when the browser closes. */
export const setAutoLock = operation(
  z.object({
    minutes: z
      .int()
      .min(0)
      .max(24 * 60),
  }),
  ({ vault }, { minutes }) =>
    vault.update(({ settings }) => {
      settings.autoLockMinutes = minutes;
    }),
);

export const startOver = operation(nothing, async ({ vault, wake }) => {
  await vault.startOver();
  wake();
});

/** Returns the file's text. It holds every key, so the vault's password is asked for again. */
export const createBackup = operation(
  z.object({ vaultPassword: z.string(), password: newPasswordField }),
  async ({ vault }, input) => {
    await vault.checkPassword(input.vaultPassword);
    return writeBackup(vault.state, input.password);
  },
);

export const restoreBackup = operation(
  z.object({ text: z.string(), password: z.string() }),
  async ({ vault, wake }, { text, password }) => {
    const backup = await readBackup(text, password);
    await vault.update((state) => mergeBackup(state, backup));
    wake();
    const held = [backup, ...Object.values(backup.networks.shelf)];
    return {
      accounts: held.flatMap(({ accounts }) => accounts.list).length,
      permits: held.flatMap(({ permits }) => permits.list).length,
    };
  },
);

/** Records that could not be opened, as they were found: still encrypted. */
export const listSetAside = query(nothing, async ({ platform }) =>
  Object.entries(await platform.local.get(null))
    .filter(([name]) => name.startsWith(SET_ASIDE_PREFIX))
    .map(([name, records]) => ({ name, text: JSON.stringify(records, null, 2) })),
);
