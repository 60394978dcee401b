import { expect, test } from 'vitest';
import { defaultSettings, settingsChangeSchema, storedSettingsSchema } from '../../../lib/background/state/settings';

test('settings that were stored before one existed open with its default, and keep the others', () => {
  const { hardMode: _, ...older } = { ...defaultSettings(), autoLockMinutes: 5 };
  expect(storedSettingsSchema.parse(older)).toEqual({ ...defaultSettings(), autoLockMinutes: 5 });
});

test.each([undefined, null, [], { hardMode: 'yes' }])('stored settings of %j count as damaged', (stored) => {
  expect(storedSettingsSchema.safeParse(stored).success).toBe(false);
});

test.each([{}, { autoLockMinutes: 0 }])('a change of %j touches no other setting', (change) => {
  expect(settingsChangeSchema.parse(change)).toStrictEqual(change);
});

test.each([{ hardMode: true }, { hasPlayed: true }, { autoLockMinutes: 1441 }, { autoLockMinutes: undefined }])(
  'a change of %o is refused',
  (change) => {
    expect(settingsChangeSchema.safeParse(change).success).toBe(false);
  },
);
