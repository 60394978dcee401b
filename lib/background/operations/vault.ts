import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { isAgreed } from '../../networks/url-change';
import { copiesIn } from '../../vault/set-aside';
import { playAccountAt } from '../../wallet/account';
import { operation, query } from '../requests/operation';
import { hasKeysOfValue, mergeBackup, noteBackup, readBackup, urlChangesIn, writeBackup } from '../state/backup';
import { currentData } from '../state/current';
import { agreedField, byAddress, newPasswordField, nothing } from './fields';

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
 * returns the changes to ask the player about. A vault with no password first takes the file's, if the backup's keys may
 * hold ETH. `isKeptHere` says that the text came from this browser's storage, so that it shows no backup to exist.
 */
export const restoreBackup = operation(
  z.object({ text: z.string(), password: z.string(), agreed: agreedField, isKeptHere: z.boolean().default(false) }),
  async ({ platform, vault, resume }, { text, password, agreed, isKeptHere }) => {
    const backup = await readBackup(text, password);
    const urlChanges = urlChangesIn(vault.state, backup);
    if (!urlChanges.every((change) => isAgreed(change, agreed))) return { isRestored: false as const, urlChanges };
    const takesPassword =
      !vault.hasPassword && password !== '' && (hasKeysOfValue(backup) || platform.isWebPage === true);
    if (takesPassword) await vault.changePassword('', password);
    await vault.update((state) => {
      mergeBackup(state, backup, agreed);
      if (!isKeptHere) noteBackup(state, backup);
    });
    resume();
    const everyNetwork = Object.values(backup.networks);
    return {
      isRestored: true as const,
      accounts: everyNetwork.flatMap(({ accounts }) => accounts.list).length,
      permits: everyNetwork.flatMap(({ permits }) => permits.list).length,
      tookPassword: takesPassword,
    };
  },
);

/** Opens a backup without restoring it, and notes that the player holds one. It must have this account's key. */
export const checkBackup = operation(
  byAddress.extend({ text: z.string(), password: z.string() }),
  async ({ vault }, { address, text, password }) => {
    const backup = await readBackup(text, password);
    await vault.update((state) => {
      noteBackup(state, backup);
      if (!playAccountAt(currentData(state).accounts, address).isBackedUp)
        throw new ExplainedError(t('This backup does not have this account. Save a new backup, and check that one.'));
    });
  },
);

/** Lists the records that the vault set aside because it could not open them. They are still encrypted. */
export const listSetAside = query(nothing, async ({ platform }) =>
  copiesIn(await platform.local.get(null)).map(([name, records]) => ({ name, text: JSON.stringify(records, null, 2) })),
);
