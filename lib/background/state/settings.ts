// To add a setting, add a line to `settingsSchema` and a line to `DEFAULT_SETTINGS`. A page then reads it from the view
// under the same name, and changes it with `ask('setSettings', { name: value })`.
//
// A new setting needs no migration: a vault or a backup that lacks it opens with its default. Renaming a setting, or
// changing its type, does need one. Do not use zod's `.default()` here, since it also applies inside a partial object,
// and every `setSettings` would then reset that setting.

import { z } from 'zod';
import { type Appearance, DEFAULT_APPEARANCE, THEMES } from '../view/appearance';

const MAX_AUTO_LOCK_MINUTES = 24 * 60;

/** The settings that a locked vault keeps showing. Their type is in `view/appearance.ts`, which pages may load. */
export const appearanceSchema = z.object({
  theme: z.enum(THEMES),
  highContrast: z.boolean(),
  reducedMotion: z.boolean(),
  keyLayout: z.enum(['qwerty', 'azerty', 'qwertz']),
}) satisfies z.ZodType<Appearance>;

const settingsSchema = z.object({
  /** The idle time after which a vault with a password locks. With 0, it locks only when the browser closes. */
  autoLockMinutes: z.int().nonnegative(),
  appearance: appearanceSchema,
  /** Whether new games start in hard mode. */
  hardMode: z.boolean(),
  /** The name that the player last raced under, and whether they let that race show their board. */
  racerName: z.string(),
  showsRaceBoard: z.boolean(),
  /** Whether wins go on the leaderboard, which publishes their guesses. It is null until the player has been asked. */
  provesWins: z.boolean().nullable(),
  /** Whether a game has ever been opened. The view gives the opposite, as `isFirstRun`. */
  hasPlayed: z.boolean(),
});

/** The player's settings, which apply on every network. Pages see them all, so none may be a secret. */
export type Settings = z.infer<typeof settingsSchema>;

const DEFAULT_SETTINGS: Settings = {
  autoLockMinutes: 15,
  appearance: DEFAULT_APPEARANCE,
  hardMode: false,
  racerName: '',
  showsRaceBoard: true,
  provesWins: null,
  hasPlayed: false,
};

/** The settings of a new profile, as a copy that the caller may change. */
export const defaultSettings = (): Settings => structuredClone(DEFAULT_SETTINGS);

/** Reads the stored settings. A setting that did not exist when they were stored gets its default. */
export const storedSettingsSchema = z
  .looseObject({})
  .transform((stored) => ({ ...defaultSettings(), ...stored }))
  .pipe(settingsSchema);

/** The input of `setSettings`. It refuses the settings that have a request or a rule of their own. */
export const settingsChangeSchema = settingsSchema
  .omit({ appearance: true, hardMode: true, racerName: true, showsRaceBoard: true, hasPlayed: true })
  .extend({ autoLockMinutes: settingsSchema.shape.autoLockMinutes.max(MAX_AUTO_LOCK_MINUTES) })
  .exactPartial()
  .strict();
