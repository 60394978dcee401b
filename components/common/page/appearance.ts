import type { Appearance } from '../../../lib/background/view/appearance';

/** Sets the attributes of the root element from which the style sheets read the player's appearance settings. */
export function applyAppearance({ theme, highContrast, reducedMotion }: Appearance): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  root.toggleAttribute('data-high-contrast', highContrast);
  root.toggleAttribute('data-reduced-motion', reducedMotion);
}
