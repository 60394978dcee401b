import { type ComponentProps, type MouseEvent, type ReactNode, useRef } from 'react';

/** Two presses that are closer together than this are one double tap. */
const DOUBLE_TAP_MS = 500;

interface Props extends ComponentProps<'button'> {
  /** The button's extra classes, with spaces between: any of `primary`, `danger`, `quiet`, `small` and `icon`. */
  look?: string;
  /** Every press counts, however quick, as when the player pages through a list. */
  isRepeatable?: boolean;
}

/**
 * A button that acts once for a double tap. An `onClick` that starts work should return its promise, and the button then
 * takes no press until that settles. A toggle, which has `aria-pressed`, takes every press.
 */
export function Button({ look = '', type = 'button', isRepeatable, onClick, ...rest }: Props): ReactNode {
  const heldUntil = useRef(0);

  function press(event: MouseEvent<HTMLButtonElement>): void {
    // The browser counts a second click even if the first has put another button under the pointer. Not every browser
    // counts taps, so a button that has started work also goes by the clock.
    const isRepeat = event.detail > 1 || event.timeStamp < heldUntil.current;
    if (isRepeat && !isRepeatable && rest['aria-pressed'] === undefined) {
      event.preventDefault();
      return;
    }
    const work: unknown = onClick?.(event);
    if (!(work instanceof Promise)) return;
    heldUntil.current = Number.POSITIVE_INFINITY;
    void work.finally(() => {
      heldUntil.current = event.timeStamp + DOUBLE_TAP_MS;
    });
  }

  return <button type={type} className={`button ${look}`} onClick={press} {...rest} />;
}
