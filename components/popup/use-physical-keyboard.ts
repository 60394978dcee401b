import { useEffect, useEffectEvent } from 'react';
import { flushSync } from 'react-dom';

/** The letter that a key writes, without its accent. It goes by the character, so any layout works. */
function letterOf(key: string): string | undefined {
  const letter = key.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return /^[a-z]$/.test(letter) ? letter : undefined;
}

/** Calls `onKey` with a lower-case letter, `Enter` or `Backspace`, unless a control has first claim. */
export function usePhysicalKeyboard(onKey: (key: string) => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = event.target instanceof HTMLElement ? event.target : document.body;
    if (target.closest('[role=dialog], [role=menu], input, textarea, select')) return;
    if (event.key === 'Enter' && (event.repeat || target.closest('button, a'))) return;

    const key = event.key === 'Enter' || event.key === 'Backspace' ? event.key : letterOf(event.key);
    if (!key) return;
    event.preventDefault();
    // Someone who types a word means the next Enter for it, and not for a button that they left.
    target.blur();
    // The next key may come before React's next render, and must see this one's effect.
    flushSync(() => onKey(key));
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}
