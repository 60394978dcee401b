import { messageKey } from './message-key';

/**
 * Chrome and Firefox both offer their extension API as `chrome`. A worker and the offscreen document lack `i18n`, so
 * they get the English text.
 */
declare const chrome: { i18n?: { getMessage(key: string, substitutions: string[]): string } };

/** Node has no `chrome`, and the build defines a stand-in for it that throws, so the protocol is checked too. */
const isInExtension = (): boolean =>
  typeof chrome !== 'undefined' && globalThis.location?.protocol.endsWith('-extension:');

/**
 * Interface text, through the browser's i18n messages. `english` must be a literal, so that
 * `npm run generate` can collect it. `$1` to `$9` stand for the values, which are only ever text.
 */
export function t(english: string, ...values: (string | number | bigint)[]): string {
  // The browser's own substitution is skipped: it would also act on a `$` within a value.
  const markers = values.map((_, index) => `\u{e000}${index + 1}`);
  const translated = isInExtension() && chrome.i18n?.getMessage(messageKey(english), markers);
  return (translated || english).replace(/[$\u{e000}]([1-9])/gu, (found, position) =>
    String(values[position - 1] ?? found),
  );
}
