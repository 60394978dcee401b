import { useEffect, useEffectEvent } from 'react';
import { flushSync } from 'react-dom';
import { t } from '../../../lib/base/translate';
import { letterOfKey } from '../../../lib/game/typing';
import { flash } from '../flash';
import type { Entry } from './use-entry';

/** The `keyCode` of every key that an input method has taken. */
const IME_KEY_CODE = 229;

const focusIsIn = (selector: string): boolean => Boolean(document.activeElement?.closest(selector));
const isControlFocused = (): boolean => focusIsIn('[role=dialog], [role=menu], input, textarea, select');

function giveToBoard(event: Event, write: () => void): void {
  event.preventDefault();
  // Someone who types a word means the next Enter for it, and not for a button that they left.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  // The next key may come before React's next render, and must see this one's effect.
  flushSync(write);
}

/** Sends what is typed or pasted to `entry`, unless a dialog, a menu or a field has the focus. */
export function usePhysicalKeyboard(entry: Entry | undefined): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!entry || event.ctrlKey || event.metaKey || event.altKey || isControlFocused()) return;
    if (event.key === 'Process' || event.keyCode === IME_KEY_CODE || event.isComposing) {
      if (entry.takesLetters) flash(t('Your input method is taking the keys. Switch it to English.'));
      return;
    }
    if (event.key === 'Enter' && (event.repeat || focusIsIn('button, a'))) return;
    const key = event.key === 'Enter' || event.key === 'Backspace' ? event.key : letterOfKey(event);
    if (key) giveToBoard(event, () => entry.press(key));
  });
  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    if (entry?.takesLetters && !isControlFocused())
      giveToBoard(event, () => entry.paste(event.clipboardData?.getData('text/plain') ?? ''));
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('keydown', (event) => onKeyDown(event), { signal: listening.signal });
    window.addEventListener('paste', (event) => onPaste(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
