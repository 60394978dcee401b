import type { ReactNode } from 'react';
import { type Appearance, KEY_LAYOUTS, THEMES } from '../../lib/background/view/appearance';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Card } from '../common/Card';
import { SelectField } from '../common/forms/Field';
import { ask } from '../common/messaging/client';
import { announceOutcome } from '../common/page/announce';

const THEME_NAMES = { system: t('As the system'), light: t('Light'), dark: t('Dark') };

const saved = (work: Promise<unknown>): void => void announceOutcome(work, () => t('Saved.'));
const set = (change: Partial<Appearance>): void => saved(ask('setAppearance', change));

function CheckboxSetting({
  label,
  hint,
  checked,
  onChange,
}: {
  label: string;
  hint: string;
  checked: boolean;
  onChange(isOn: boolean): void;
}): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      <b>{label}</b>
      <span className="hint">{hint}</span>
    </label>
  );
}

/** The settings card for hard mode, the leaderboard and the game's appearance. */
export function GameSettings({ view: { appearance, hardMode, provesWins } }: { view: OpenView }): ReactNode {
  return (
    <Card title={t('Game')}>
      <div className="columns">
        <SelectField
          label={t('Theme')}
          value={appearance.theme}
          onChange={(event) => set({ theme: event.target.value as Appearance['theme'] })}
        >
          {THEMES.map((theme) => (
            <option key={theme} value={theme}>
              {THEME_NAMES[theme]}
            </option>
          ))}
        </SelectField>
        <SelectField
          label={t('On-screen keys')}
          value={appearance.keyLayout}
          onChange={(event) => set({ keyLayout: event.target.value as Appearance['keyLayout'] })}
        >
          {Object.keys(KEY_LAYOUTS).map((layout) => (
            <option key={layout} value={layout}>
              {layout.toUpperCase()}
            </option>
          ))}
        </SelectField>
      </div>
      <CheckboxSetting
        label={t('Hard mode')}
        hint={t('Every hint must be used in later guesses.')}
        checked={hardMode}
        onChange={(isOn) => saved(ask('setHardMode', { isOn }))}
      />
      <CheckboxSetting
        label={t('Put my wins on the leaderboard')}
        hint={t('Anyone can then read the guesses of each new win, and link them to your address.')}
        checked={provesWins === true}
        onChange={(isOn) => saved(ask('setSettings', { provesWins: isOn }))}
      />
      <CheckboxSetting
        label={t('High-contrast colours')}
        hint={t('Orange and blue, in place of green and yellow.')}
        checked={appearance.highContrast}
        onChange={(highContrast) => set({ highContrast })}
      />
      <CheckboxSetting
        label={t('Reduced motion')}
        hint={t('No tile turns or shakes, whatever the system says.')}
        checked={appearance.reducedMotion}
        onChange={(reducedMotion) => set({ reducedMotion })}
      />
    </Card>
  );
}
