export const THEMES = ['system', 'light', 'dark'] as const;

/** Each layout's rows of letter keys. */
export const KEY_LAYOUTS = {
  qwerty: ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'],
  azerty: ['azertyuiop', 'qsdfghjklm', 'wxcvbn'],
  qwertz: ['qwertzuiop', 'asdfghjkl', 'yxcvbnm'],
} as const;

export interface Appearance {
  theme: (typeof THEMES)[number];
  highContrast: boolean;
  /** When false, the system's own setting still applies. */
  reducedMotion: boolean;
  keyLayout: keyof typeof KEY_LAYOUTS;
}

export const DEFAULT_APPEARANCE: Appearance = {
  theme: 'system',
  highContrast: false,
  reducedMotion: false,
  keyLayout: 'qwerty',
};
