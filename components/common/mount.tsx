import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { followView } from './client';
import '../styles/theme.css';
import '../styles/forms.css';
import '../styles/forced-colours.css';
import { applyAppearance } from './appearance';

/** Starts a page. Its first paint already has the stored view, with no blank frame before it. */
export async function mount(page: ReactNode): Promise<void> {
  await followView(({ appearance }) => applyAppearance(appearance));
  const root = createRoot(document.getElementById('root') ?? document.body);
  flushSync(() => root.render(page));
}
