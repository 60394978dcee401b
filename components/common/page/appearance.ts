import type { Appearance } from '../../../lib/background/view/appearance';

/** Hands the player's choices to the style sheets. */
export function applyAppearance({ theme, highContrast, reducedMotion }: Appearance): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  root.toggleAttribute('data-high-contrast', highContrast);
  root.toggleAttribute('data-reduced-motion', reducedMotion);
}
