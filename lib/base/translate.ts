import { setupI18n } from '@lingui/core';
import { compileMessage } from '@lingui/message-utils/compileMessage';

/** A language's messages, each under its English text. `npm run generate` lists those in `locales/generated/en.json`. */
export type Catalogue = Record<string, string>;

/** The translations, by language. A message that one lacks is shown in English. */
const CATALOGUES: Record<string, Catalogue> = { en: {} };

/** Lingui would decode an escape such as `\x41` in a value, so this stands in for a value's backslashes meanwhile. */
const BACKSLASH = '\u{e000}';

type Translate = (english: string, ...values: (string | number | bigint)[]) => string;

/** Creates a {@link t} for the first of a reader's languages that has a catalogue. */
export function createTranslator(catalogues: Record<string, Catalogue>, preferred: readonly string[]): Translate {
  const locale = preferred.map((tag) => tag.replace(/-.*/, '')).find((language) => Object.hasOwn(catalogues, language));
  const i18n = setupI18n({ locale: locale ?? 'en', messages: catalogues }).setMessagesCompiler(compileMessage);
  return (english, ...values) => {
    const guarded = values.map((value) => (typeof value === 'string' ? value.replaceAll('\\', BACKSLASH) : value));
    return i18n._(english, { ...guarded }).replaceAll(BACKSLASH, '\\');
  };
}

/**
 * Interface text, as an ICU message. `english` must be a literal, so that `npm run generate` can collect it. `{0}` stands
 * for the first value, which is only ever text.
 *
 * @example
 * t('{0, plural, one {# empty seat} other {# empty seats}}', 3);
 */
export const t: Translate = createTranslator(CATALOGUES, globalThis.navigator?.languages ?? []);
