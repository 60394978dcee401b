import { z } from 'zod';
import { isAgreed } from '../../networks/url-change';
import { SET_ASIDE_PREFIX } from '../../vault/records';
import { isUnprotectedPage } from '../connection/shell-rules';
import { operation, query } from '../requests/operation';
import { mergeBackup, readBackup, urlChangesIn, writeBackup } from '../state/backup';
import { agreedField, newPasswordField, nothing } from './fields';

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

export const startOver = operation(nothing, async ({ vault, wake }) => {
  await vault.startOver();
  wake();
});

/** Returns the text of a backup file. A backup holds every key, so the vault's password is asked for again. */
export const createBackup = operation(
  z.object({ vaultPassword: z.string(), password: newPasswordField }),
  async ({ vault }, input) => {
    await vault.checkPassword(input.vaultPassword);
    return writeBackup(vault.state, input.password);
  },
);

/**
 * Merges a backup into the vault. If that would attach accounts to URLs that are not `agreed`, it restores nothing, and
 * returns the changes to ask the player about. A web page with no password takes the file's, since the backup's keys may
 * hold ETH.
 */
export const restoreBackup = operation(
  z.object({ text: z.string(), password: z.string(), agreed: agreedField }),
  async ({ platform, vault, wake }, { text, password, agreed }) => {
    const backup = await readBackup(text, password);
    const urlChanges = urlChangesIn(vault.state, backup);
    if (!urlChanges.every((change) => isAgreed(change, agreed))) return { isRestored: false as const, urlChanges };
    if (isUnprotectedPage({ platform, vault })) await vault.changePassword('', password);
    await vault.update((state) => mergeBackup(state, backup, agreed));
    wake();
    const everyNetwork = [backup, ...Object.values(backup.networks.shelf)];
    return {
      isRestored: true as const,
      accounts: everyNetwork.flatMap(({ accounts }) => accounts.list).length,
      permits: everyNetwork.flatMap(({ permits }) => permits.list).length,
    };
  },
);

/** Lists the records that the vault set aside because it could not open them. They are still encrypted. */
export const listSetAside = query(nothing, async ({ platform }) =>
  Object.entries(await platform.local.get(null))
    .filter(([name]) => name.startsWith(SET_ASIDE_PREFIX))
    .map(([name, records]) => ({ name, text: JSON.stringify(records, null, 2) })),
);
