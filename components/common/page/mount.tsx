import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { followView } from '../messaging/client';
import '../../styles/theme.css';
import '../../styles/forms.css';
import '../../styles/forced-colours.css';
import { reportActivity } from '../messaging/activity';
import { applyAppearance } from './appearance';
import { showFailure } from './failure';

/** Renders a page once the stored view has been read, so that no blank frame comes before its first paint. */
export async function mount(page: ReactNode): Promise<void> {
  try {
    await followView(({ appearance }) => applyAppearance(appearance));
    // React also reports here a lazy component whose code did not load.
    const root = createRoot(document.getElementById('root') ?? document.body, { onUncaughtError: showFailure });
    flushSync(() => root.render(page));
    reportActivity();
  } catch (error) {
    showFailure(error);
  }
}
